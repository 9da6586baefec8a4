package dev.servicescope.internal.parser.stack;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thread of a dump while it is being read. */
final class ThreadDraft {
    private static final ThreadHeader NO_HEADER = new ThreadHeader("main", null, null, null, null);

    private final ThreadHeader header;
    private final Quote quote;
    private final List<Frame> frames = new ArrayList<>();
    private final List<Frame.Monitor> locks = new ArrayList<>();
    private boolean headless;
    private int lastJava = -1;
    private boolean tooDeep;
    private @Nullable Integer sysTid;
    private @Nullable String kernelState;
    private @Nullable Long runNanos;
    private @Nullable Long runQueueNanos;

    ThreadDraft(ThreadHeader header, Quote quote) {
        this.header = header;
        this.quote = quote;
        this.sysTid = header.sysTid();
        if (header.waitingFor() != null) {
            readMonitor(header.waitingFor(), quote);
        }
    }

    /** The main thread of a stack that came with no header. */
    static ThreadDraft headless(Quote quote) {
        ThreadDraft draft = new ThreadDraft(NO_HEADER, quote);
        draft.headless = true;
        return draft;
    }

    /** Whether this is only the heading that Play Console puts above the header of the same thread. */
    boolean isHeadingOf(ThreadHeader next) {
        return frames.isEmpty()
                && sysTid == null
                && header.name().equals(next.name())
                && Objects.equals(header.tid(), next.tid());
    }

    /** Returns whether the line belongs to this thread. */
    boolean read(String text, Quote line, EvidenceCollector collector) {
        if (text.startsWith("| ")) {
            if (!readMonitor(text.substring(2), line)) {
                readDetails(text);
            }
            return true;
        }
        // Markdown shows the dash as a bullet, which copying drops.
        if (readMonitor(text.startsWith("- ") || text.startsWith("* ") ? text.substring(2) : text, line)) {
            return true;
        }
        Frame frame = FrameSyntax.nativeFrame(text, line);
        frame = frame != null ? frame : FrameSyntax.java(text, line);
        if (frame == null) {
            return readLockInProse(text, line)
                    || LineValues.startsWithAny(
                            text, List.of("kernel: ", "native: ", "(no managed stack frames)", "NOTE: "));
        }
        add(frame, collector);
        return true;
    }

    void add(Frame frame, EvidenceCollector collector) {
        if (frames.size() == FrameSyntax.MAX_DEPTH) {
            if (!tooDeep) {
                collector.warn(FrameSyntax.TOO_DEEP);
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

    /** Play Console's translated sentence keeps the order of its values: {@code 0x04bbbb9b (com.shop.Stock) ... 44.} */
    private boolean readLockInProse(String text, Quote line) {
        String lock = "Blocked".equals(header.state()) && frames.size() <= 1 ? LineValues.after(text, "0x") : null;
        String type = lock == null ? null : LineValues.between(lock, "(", ")");
        if (lock == null || type == null || LineValues.hex(lock) == null) {
            return false;
        }
        int holder = lock.indexOf(')') + 1;
        while (holder < lock.length() && !LineValues.isDigit(lock, holder)) {
            holder++;
        }
        String address =
                "0x" + LineValues.before(LineValues.before(lock, "("), ">").strip();
        locks.add(new Frame.Monitor(
                Frame.Use.WAITING_TO_LOCK, address, type, LineValues.integer(lock.substring(holder)), line));
        return true;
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
            sysTid = LineValues.integer(LineValues.value(text, "sysTid="));
        }
        String kernel = LineValues.value(text, "state=");
        if (kernel != null && kernel.length() == 1 && !kernel.equals("?")) {
            kernelState = kernel;
        }
        String schedstat = LineValues.after(text, "schedstat=( ");
        // A kernel without scheduler statistics prints three zeros.
        if (schedstat != null && !schedstat.startsWith("0 0 0")) {
            runNanos = LineValues.number(schedstat);
            runQueueNanos = LineValues.number(LineValues.after(schedstat, " "));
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

    boolean isMain(@Nullable Integer pid) {
        return (header.isMain() && !isHeadlessWorker()) || (pid != null && pid.equals(sysTid));
    }

    /** Only a worker's stack begins in a thread's {@code run}. */
    private boolean isHeadlessWorker() {
        return headless && lastJava >= 0 && FrameOrder.beginsWorker(frames.get(lastJava));
    }

    ThreadStack build(boolean main, @Nullable String waitChannel) {
        attachLocks();
        return new ThreadStack(
                isHeadlessWorker() ? "unnamed" : header.name(),
                main,
                header.tid(),
                sysTid,
                header.state(),
                kernelState,
                runNanos,
                runQueueNanos,
                waitChannel,
                FrameOrder.innermostFirst(frames),
                quote);
    }
}
