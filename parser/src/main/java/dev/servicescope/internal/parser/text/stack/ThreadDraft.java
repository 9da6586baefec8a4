package dev.servicescope.internal.parser.text.stack;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.parser.text.scan.Harvest;
import dev.servicescope.internal.parser.text.scan.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One thread of a dump while it is being read. */
final class ThreadDraft {
    private static final List<String> STATES = List.of(
            "native",
            "runnable",
            "blocked",
            "waiting",
            "timed waiting",
            "timed_waiting",
            "sleeping",
            "suspended",
            "unknown");

    private final String name;
    private final Quote quote;
    private final List<Frame> frames = new ArrayList<>();
    private final List<Frame.Monitor> locks = new ArrayList<>();
    private int lastJava = -1;
    private boolean tooDeep;
    private @Nullable Integer tid;
    private @Nullable Integer sysTid;
    private @Nullable String state;
    private @Nullable String kernelState;
    private @Nullable Long runNanos;
    private @Nullable Long runQueueNanos;

    ThreadDraft(String name, Quote quote) {
        this.name = name;
        this.quote = quote;
    }

    /** The thread that a line opens; null if it is no thread's header. */
    static @Nullable ThreadDraft open(String text, Quote quote) {
        return text.startsWith("\"") ? quoted(text, quote) : unquoted(text, quote);
    }

    /** {@code "main" prio=5 tid=1 Blocked}, {@code "main" tid=1 Native} or {@code "surfaceflinger" sysTid=612}. */
    private static @Nullable ThreadDraft quoted(String text, Quote quote) {
        int close = text.lastIndexOf("\" ");
        String rest = close < 1 ? "" : text.substring(close + 2).strip();
        if (!Scan.startsWithAny(rest, List.of("prio=", "daemon ", "tid=", "sysTid="))) {
            return null;
        }
        ThreadDraft thread = new ThreadDraft(text.substring(1, close), quote);
        thread.sysTid = Scan.integer(Scan.value(rest, "sysTid="));
        String tid = Scan.value(rest, "tid=");
        if (tid != null) {
            thread.tid = tid.startsWith("0x") ? null : Scan.integer(tid);
            String state = rest.substring(rest.indexOf("tid=") + 4 + tid.length());
            state = Scan.before(Scan.before(state, " ("), " |")
                    .replace("nid=NA", "")
                    .replace(" JIT", "")
                    .strip();
            thread.state = state.isEmpty() ? null : state;
        }
        return thread;
    }

    /** {@code main (blocked):tid=1 systid=4120 | waiting to lock ...}, or only {@code main (blocked)}. */
    private static @Nullable ThreadDraft unquoted(String text, Quote quote) {
        String head = Scan.before(text, " | ");
        int ids = head.lastIndexOf("tid=") < 0 ? head.length() : head.lastIndexOf(')') + 1;
        String title = head.substring(0, ids);
        title = title.endsWith("):") ? title.substring(0, title.length() - 1) : title;
        int open = title.lastIndexOf(" (");
        if (open < 1 || !title.endsWith(")")) {
            return null;
        }
        String state = title.substring(open + 2, title.length() - 1);
        String rest = head.substring(ids);
        ThreadDraft thread = new ThreadDraft(title.substring(0, open), quote);
        thread.state = state;
        thread.tid = Scan.integer(Scan.value(rest, "tid="));
        thread.sysTid = Scan.integer(Scan.value(rest, "systid="));
        boolean numbered = rest.startsWith(":") && (thread.tid != null || thread.sysTid != null);
        if (!numbered && !(thread.name.equals("main") && STATES.contains(state.toLowerCase(Locale.ROOT)))) {
            return null;
        }
        if (head.length() < text.length()) {
            thread.readMonitor(text.substring(head.length() + 3), quote);
        }
        return thread;
    }

    /** Returns whether the line belongs to this thread. */
    boolean read(String text, Quote line, Harvest harvest) {
        if (text.startsWith("| ")) {
            if (!readMonitor(text.substring(2), line)) {
                readDetails(text);
            }
            return true;
        }
        if ((text.startsWith("- ") || text.startsWith("* ")) && readMonitor(text.substring(2), line)) {
            return true;
        }
        Frame frame = FrameSyntax.nativeFrame(text, line);
        frame = frame != null ? frame : FrameSyntax.java(text, line);
        if (frame == null) {
            return Scan.startsWithAny(text, List.of("kernel: ", "native: ", "(no managed stack frames)", "NOTE: "));
        }
        add(frame, harvest);
        return true;
    }

    void add(Frame frame, Harvest harvest) {
        if (frames.size() == FrameSyntax.MAX_DEPTH) {
            if (!tooDeep) {
                harvest.warn(FrameSyntax.TOO_DEEP);
            }
            tooDeep = true;
            return;
        }
        if (frame instanceof Frame.Java) {
            attachLocks();
            lastJava = frames.size();
        }
        frames.add(frame);
    }

    private boolean readMonitor(String text, Quote line) {
        Frame.Monitor monitor = FrameSyntax.monitor(text, line);
        if (monitor != null && !tooDeep) {
            locks.add(monitor);
        }
        return monitor != null;
    }

    /** Locks go to the frame above them; those named before any frame wait for the first. */
    private void attachLocks() {
        if (lastJava >= 0 && !locks.isEmpty() && frames.get(lastJava) instanceof Frame.Java owner) {
            frames.set(
                    lastJava,
                    new Frame.Java(
                            owner.className(), owner.method(), owner.location(), List.copyOf(locks), owner.quote()));
            locks.clear();
        }
    }

    private void readDetails(String text) {
        if (sysTid == null) {
            sysTid = Scan.integer(Scan.value(text, "sysTid="));
        }
        String kernel = Scan.value(text, "state=");
        if (kernel != null && kernel.length() == 1 && !kernel.equals("?")) {
            kernelState = kernel;
        }
        String schedstat = Scan.after(text, "schedstat=( ");
        // A kernel without scheduler statistics prints three zeros.
        if (schedstat != null && !schedstat.startsWith("0 0 0")) {
            runNanos = Scan.number(schedstat);
            runQueueNanos = Scan.number(Scan.after(schedstat, " "));
        }
    }

    boolean hasFrames() {
        return !frames.isEmpty();
    }

    boolean hasJavaFrames() {
        return lastJava >= 0;
    }

    @Nullable
    Integer sysTid() {
        return sysTid;
    }

    /** The main thread can be named after its process, and a worker can be named "main". */
    boolean isMain(@Nullable Integer pid) {
        if (pid != null && pid.equals(sysTid)) {
            return true;
        }
        return tid != null ? tid == 1 || (name.equals("main") && sysTid == null) : name.equals("main");
    }

    ThreadStack build(boolean main, @Nullable String waitChannel) {
        attachLocks();
        return new ThreadStack(
                name,
                main,
                tid,
                sysTid,
                state,
                kernelState,
                runNanos,
                runQueueNanos,
                waitChannel,
                List.copyOf(frames),
                quote);
    }
}
