package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.History;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry point of the diagnosis. */
public final class Diagnosis {
    /**
     * @param packageName keeps only the findings of this app
     * @param mapping the lines of an R8 or ProGuard mapping file; empty for none
     */
    public record Options(@Nullable String packageName, List<String> mapping) {
        public static final Options NONE = new Options(null, List.of());
    }

    private Diagnosis() {}

    /** The findings in time order. */
    public static List<Finding> of(Capture capture, History history, Options options) {
        return List.of();
    }
}
