package dev.servicescope.internal.parser.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cold start in {@code dumpsys activity start-info}. It has no date, so only its pid ties it to a process.
 *
 * @param pid null where the dump has 0, as it often does
 * @param reason Android's word, such as {@code SERVICE} or {@code JOB}
 * @param phases in order; a phase whose end was not recorded is missing or part of the next
 */
public record ColdStart(Origin origin, @Nullable Integer pid, String process, String reason, List<Phase> phases)
        implements DumpEvidence {
    /** The moment at which a phase ends. */
    public enum Milestone {
        FORK,
        BIND_APPLICATION,
        /** Application.onCreate begins, after the app's code is loaded and its providers are created. */
        APPLICATION_ON_CREATE,
        FIRST_FRAME
    }

    /** @param fromMs since the launch, like {@code toMs} */
    public record Phase(Milestone until, long fromMs, long toMs) {}
}
