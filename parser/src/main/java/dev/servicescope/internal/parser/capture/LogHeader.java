package dev.servicescope.internal.parser.capture;

import org.jspecify.annotations.Nullable;

/**
 * What logcat prints before a message. Formats differ in what they keep.
 *
 * @param pid {@link #UNKNOWN} where the format has none, and likewise {@code tid}
 * @param process Android Studio's package column, which can name the wrong process
 */
public record LogHeader(
        int pid, int tid, Level level, String tag, @Nullable String process) {
    public static final int UNKNOWN = -1;
}
