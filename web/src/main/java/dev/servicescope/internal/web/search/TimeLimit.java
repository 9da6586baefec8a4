package dev.servicescope.internal.web.search;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long a search may run. */
public final class TimeLimit {
    public static final TimeLimit NONE = new TimeLimit(null);

    /** The search was given up. */
    public static final class ExceededException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        ExceededException(Duration allowed) {
            super("the search took over " + allowed.toSeconds() + " s; narrow it with a word, a tag or a time");
        }
    }

    private final long startNanos = System.nanoTime();
    private final @Nullable Duration allowed;

    private TimeLimit(@Nullable Duration allowed) {
        this.allowed = allowed;
    }

    public static TimeLimit fromNow(Duration allowed) {
        return new TimeLimit(allowed);
    }

    void check() {
        if (allowed != null && System.nanoTime() - startNanos >= allowed.toNanos()) {
            throw new ExceededException(allowed);
        }
    }
}
