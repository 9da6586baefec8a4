package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.capture.Level;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a query can ask of an entry besides its text and time. Many entries share one value.
 *
 * @param pid {@link dev.servicescope.internal.parser.capture.LogHeader#UNKNOWN} where there is none, and likewise tid
 * @param services each service that the entry concerns, under its full and its short name
 */
public record Fields(
        @Nullable String tag,
        @Nullable Level level,
        int pid,
        int tid,
        @Nullable String process,
        @Nullable String section,
        List<String> services,
        Set<Trait> traits) {

    /** {@code com.shop} for the process {@code com.shop:sync}. */
    public @Nullable String packageName() {
        if (process == null) {
            return null;
        }
        int colon = process.indexOf(':');
        return colon < 0 ? process : process.substring(0, colon);
    }
}
