package dev.servicescope.internal.replay.finding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a service's code does with the intent that started it.
 *
 * @param summary the verdict as a sentence, with the intents that it covers
 * @param suspects the likeliest first
 */
public record CodeVerdict(Reach reaches, String summary, List<Suspect> suspects) {
    /** When startForeground is called, from the most suspicious answer to the least. */
    public enum Reach {
        NEVER,
        SOME_PATHS,
        LATER,
        UNDECIDED,
        ALWAYS
    }

    /**
     * A place in the code that can lead to the failure.
     *
     * @param at as a stack frame: {@code com.shop.Sync.onStartCommand(Sync.kt:31)}
     * @param weak sound apps have this too, so it matters only because the app did fail
     * @param file the source's path below its source root: {@code com/shop/Sync.kt}
     */
    public record Suspect(
            Flaw flaw,
            String at,
            String why,
            boolean weak,
            @Nullable String file,
            @Nullable Integer line) {
        public Suspect saying(String otherWhy) {
            return new Suspect(flaw, at, otherWhy, weak, file, line);
        }
    }

    public enum Flaw {
        /** The call is skipped, or is nowhere. */
        SKIPS,
        /** The service stops itself in place of the call. */
        STOPS,
        /** The call is left to other code. */
        DEFERS,
        /** A catch swallows a failure on the way to the call. */
        SWALLOWS,
        BLOCKS,
        /** A stop can overtake a start. */
        RACES,
        /** The service leaves the foreground, and a new start does not bring it back. */
        DEMOTES,
        /** The manifest lacks something that the call needs. */
        UNDECLARED;

        /** Whether it can lead to a failure of the kind that a capture shows. */
        public boolean fits(Mechanism logged) {
            if (logged.heldMainThread()) {
                return this == BLOCKS || this == DEFERS;
            }
            return logged == Mechanism.UNKNOWN
                    || (this == STOPS || this == RACES) == (logged == Mechanism.STOPPED_EARLY);
        }
    }
}
