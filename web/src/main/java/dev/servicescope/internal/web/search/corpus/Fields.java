package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.capture.Level;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a query can ask of an entry besides its text and time. Many entries share one value.
 *
 * @param pid {@link dev.servicescope.internal.parser.capture.LogHeader#UNKNOWN} where there is none, and likewise tid
 * @param dumpsys the command that wrote the section or its part, such as {@code dumpsys activity services}
 * @param services each service that the entry concerns, under its full and its short name
 */
public record Fields(
        @Nullable String tag,
        @Nullable Level level,
        int pid,
        int tid,
        @Nullable String process,
        @Nullable String section,
        @Nullable String dumpsys,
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

    // The generated forms of these two go through method handles, and took a tenth of an index's time.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fields that
                && pid == that.pid
                && tid == that.tid
                && level == that.level
                && Objects.equals(tag, that.tag)
                && Objects.equals(process, that.process)
                && Objects.equals(section, that.section)
                && Objects.equals(dumpsys, that.dumpsys)
                && services.equals(that.services)
                && traits.equals(that.traits);
    }

    @Override
    public int hashCode() {
        return ((Objects.hashCode(tag) * 31 + pid) * 31 + tid) * 31
                + Objects.hashCode(process)
                + Objects.hashCode(section)
                + (services.isEmpty() ? 0 : services.hashCode());
    }
}
