package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.wording.FailedCallback;
import dev.servicescope.internal.parser.wording.FailureWordings;
import dev.servicescope.internal.parser.wording.Statement;
import dev.servicescope.internal.parser.wording.Thrown;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Java exception: a crash, {@code am_crash}, a DropBox entry, a pasted stack, or one that an app caught and logged.
 *
 * @param chain outermost first, then each "Caused by"
 * @param statement what the chain's classes and messages say
 */
public record ThrownException(
        Origin origin,
        Form form,
        @Nullable String process,
        @Nullable Integer pid,
        @Nullable String thread,
        List<Link> chain,
        Statement statement)
        implements Evidence {

    public ThrownException(
            Origin origin,
            Form form,
            @Nullable String process,
            @Nullable Integer pid,
            @Nullable String thread,
            List<Link> chain) {
        this(origin, form, process, pid, thread, chain, FailureWordings.inException(chain));
    }

    /** The type that {@code am_crash} gives a fatal signal. */
    public static final String NATIVE_CRASH = "Native crash";

    /** The framework wraps only an exception that is about to end the process, whoever then logs it. */
    public boolean leftCallback() {
        return !chain.isEmpty() && chain.get(0).failedCallback() != null;
    }

    public boolean nativeCrash() {
        return !chain.isEmpty() && chain.get(0).type().equals(NATIVE_CRASH);
    }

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

    public record Link(String type, String message, List<Frame.Java> frames, Quote quote) implements Thrown {
        @Override
        public boolean passesThrough(String method) {
            return frames.stream().anyMatch(frame -> frame.method().equals(method));
        }

        /** Null unless this is the framework's wrapper around a crash in a service. */
        public @Nullable FailedCallback failedCallback() {
            return FailedCallback.in(message);
        }

        /** The root cause that its message repeats, where a paste ends at the wrapper; else this one. */
        public Link innermost() {
            FailedCallback.Repeated cause = FailedCallback.causeIn(message);
            return cause == null ? this : new Link(cause.type(), cause.message(), frames, quote);
        }

        /** Whether this is no failure, but the stack of the start that Android attaches to a missed deadline. */
        public boolean showsStarter() {
            return type.equals("android.app.StackTrace");
        }

        /** Whether this is the system's side of a refused call, which follows as one more cause. */
        public boolean remote() {
            return message.startsWith("Remote stack trace")
                    || (type.equals("android.os.RemoteException")
                            && !frames.isEmpty()
                            && frames.get(0).className().startsWith("com.android.server."));
        }
    }
}
