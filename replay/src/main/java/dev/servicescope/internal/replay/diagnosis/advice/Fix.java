package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fix, put together from the pieces of advice whose conditions hold. */
final class Fix {
    private final List<String> pieces = new ArrayList<>();

    Fix always(String advice) {
        return when(true, advice);
    }

    Fix when(boolean holds, String advice) {
        if (holds) {
            pieces.add(advice);
        }
        return this;
    }

    /** Holds only if nothing before it did. */
    Fix otherwise(String advice) {
        return otherwiseWhen(true, advice);
    }

    Fix otherwiseWhen(boolean holds, String advice) {
        return when(holds && pieces.isEmpty(), advice);
    }

    /** Holds where a row of {@link KnownLibraries} was found. */
    Fix from(@Nullable LibraryNote note) {
        return note == null ? this : always(note.text());
    }

    /** For a fix that means editing the blamed code. It holds only if that code is known to be a library's. */
    Fix orAskAuthorsOf(@Nullable CallStack stack) {
        return when(
                stack != null && stack.blamesKnownLibrary(),
                "Since that code is a library's, check how the app calls it, look for a newer version, or send this report to its authors.");
    }

    String text() {
        return String.join(" ", pieces);
    }
}
