package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Java exception: a crash, {@code am_crash}, a DropBox entry, a pasted stack, or one that an app caught and logged.
 *
 * @param chain outermost first, then each "Caused by"
 */
public record ThrownException(
        Origin origin,
        Form form,
        @Nullable String process,
        @Nullable Integer pid,
        @Nullable String thread,
        List<Link> chain)
        implements Evidence {
    public enum Form {
        /** FATAL EXCEPTION, in a log or pasted. */
        FATAL,
        /** {@code am_crash} or a fatal signal: the root cause alone, with no frames. */
        EVENT,
        DROPBOX,
        /** A stack with no log prefix that does not say whether it was fatal. */
        PASTED,
        /** Logged by a process that went on. */
        LOGGED
    }

    public record Link(String type, String message, List<Frame.Java> frames, Quote quote) {}
}
