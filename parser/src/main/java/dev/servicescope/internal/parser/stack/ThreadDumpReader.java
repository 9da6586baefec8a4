package dev.servicescope.internal.parser.stack;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.Times;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads thread dumps that were taken together: ART's, Dalvik's, debuggerd's and pasted ones. */
public final class ThreadDumpReader {
    /** The system gives all dumps of one ANR 20 s; a much later one belongs to something else. */
    private static final long SAME_INCIDENT_MS = 120_000;

    private final EvidenceCollector collector;
    private final Clock clock;
    private final List<ProcessDraft> processes = new ArrayList<>();
    private final Map<Integer, ProcessDraft> byPid = new HashMap<>();
    private @Nullable ProcessDraft process;
    private @Nullable ThreadDraft thread;
    private @Nullable Line firstLine;
    private @Nullable Moment firstTime;
    private @Nullable Moment lastTime;

    /** The pid of the block that has not met its "----- end" yet. */
    private @Nullable Integer openPid;

    private boolean pastedMain;
    private boolean pastedThreads;
    private boolean inPreamble;
    private boolean afterGap;

    public ThreadDumpReader(EvidenceCollector collector, Clock clock) {
        this.collector = collector;
        this.clock = clock;
    }

    /** Whether the line is the header of a process or a thread. */
    public static boolean opens(String text) {
        return text.startsWith("----- ") || opensThread(text);
    }

    public static boolean opensThread(String text) {
        return ThreadHeader.parse(text) != null;
    }

    /** Notes that the frames to come are something else's. */
    public void endThread() {
        thread = null;
    }

    /** Whether the line opens a dump that cannot belong with those read so far. */
    public boolean opensAnother(String text) {
        if (text.startsWith("----- pid ")) {
            LocalDateTime local = Times.local(LineValues.after(text, " at "));
            Long gap = local == null || lastTime == null
                    ? null
                    : clock.ofLocal(local).millisSince(lastTime);
            return gap != null && Math.abs(gap) > SAME_INCIDENT_MS;
        }
        ThreadHeader header = pastedMain ? ThreadHeader.parse(text) : null;
        return header != null && header.isMain() && (thread == null || !thread.isHeadingOf(header));
    }

    /** Returns whether the line is part of a dump. */
    public boolean read(Line line, String text) {
        if (text.isEmpty()) {
            afterGap = true;
            return openPid != null;
        }
        boolean gap = afterGap;
        afterGap = false;
        if (text.startsWith("----- ") && readMarker(line, text)) {
            return true;
        }
        if (thread != null && thread.read(text, line.quote(), collector)) {
            return true;
        }
        ThreadHeader header = ThreadHeader.parse(text);
        if (header != null) {
            if (process != null && thread != null && thread.isHeadingOf(header)) {
                process.dropLast();
            }
            pastedThreads = true;
            add(new ThreadDraft(header, line.quote()), line);
            return true;
        }
        // Frames below some other title are not this thread's.
        if (thread != null && thread.hasFrames() && (gap || text.endsWith(":") || text.startsWith("\""))) {
            thread = null;
        }
        if (text.startsWith("Cmd line: ")) {
            ProcessDraft named = openPid != null && process != null ? process : begin(null, line, line.time());
            named.name(text.substring(10).strip());
            return true;
        }
        if (process != null && text.startsWith("sysTid=")) {
            process.readChannel(text, line.quote());
            return true;
        }
        if (process != null && text.startsWith(DebugStoreReader.OPENING)) {
            if (!process.readDebugStore(text, line.quote())) {
                collector.warnOfUnknownForm("the Debug Store", line);
            }
            return true;
        }
        if (text.startsWith("(mutexes: ")) {
            // Only Dalvik prints this line.
            collector.device().writtenBy(1, 20);
        }
        return inPreamble || text.startsWith("DALVIK THREADS");
    }

    /** Whether a process's block is open, in which the runtime prints statistics of many kinds. */
    public boolean insideProcess() {
        return openPid != null;
    }

    /** Takes frames that came with no thread header, such as a crash reporter's, as the main thread. */
    public void addMainThread(Line line, List<Frame.Java> frames) {
        ThreadDraft headless = ThreadDraft.headless(line.quote());
        for (Frame frame : frames) {
            headless.add(frame, collector);
        }
        add(headless, line);
    }

    /** Opens a nameless thread if the line is a frame. Returns whether it was. */
    public boolean readHeadless(Line line, String text) {
        ThreadDraft headless = ThreadDraft.headless(line.quote());
        if (!headless.read(text, line.quote(), collector) || !headless.hasFrames()) {
            return false;
        }
        add(headless, line);
        return true;
    }

    private void add(ThreadDraft opened, Line line) {
        (process != null ? process : begin(null, line, line.time())).add(opened);
        pastedMain |= byPid.isEmpty() && opened.isMain(null);
        thread = opened;
        inPreamble = false;
    }

    private boolean readMarker(Line line, String text) {
        if (text.startsWith("----- end ")) {
            openPid = null;
            process = null;
            thread = null;
            inPreamble = false;
            return true;
        }
        boolean stacks = text.startsWith("----- pid ");
        boolean announced = text.startsWith("----- dumping pid: ");
        if (!stacks && !announced && !text.startsWith("----- Waiting Channels: pid ")) {
            return text.startsWith("----- dumping ended");
        }
        Integer pid = LineValues.integer(LineValues.after(text, announced ? "pid: " : "pid "));
        if (pid == null) {
            return false;
        }
        LocalDateTime local = Times.local(LineValues.after(text, " at "));
        Moment time = local == null ? line.time() : clock.ofLocal(local);
        if (local != null) {
            firstTime = firstTime == null ? time : firstTime;
            lastTime = time;
        }
        ProcessDraft known = byPid.get(pid);
        // A second set of stacks stands on its own, after the first, so that no thread is listed twice.
        process = known == null || (stacks && known.hasThreads()) ? begin(pid, line, time) : known;
        byPid.put(pid, process);
        if (local != null && !process.hasThreads()) {
            process.dumpedAt(time);
        }
        openPid = announced ? null : pid;
        inPreamble = stacks;
        thread = null;
        return true;
    }

    private ProcessDraft begin(@Nullable Integer pid, Line line, Moment time) {
        ProcessDraft begun = new ProcessDraft(pid, time, line.quote());
        processes.add(begun);
        process = begun;
        firstLine = firstLine == null ? line : firstLine;
        return begun;
    }

    public boolean isEmpty() {
        return processes.isEmpty();
    }

    /** Whether the dump has the system's own process headers, which pasted stacks lack. */
    public boolean hasProcessHeaders() {
        return !byPid.isEmpty();
    }

    public boolean hasThreadHeaders() {
        return pastedThreads;
    }

    /** The dump's own time; null when it states none. */
    public @Nullable Moment time() {
        return firstTime;
    }

    /** Null when there was no dump. The name and pid are those of the report around it. */
    public @Nullable StackSnapshot finish(
            @Nullable String name, @Nullable Integer pid, List<StackSnapshot.BinderTransaction> transactions) {
        if (firstLine == null) {
            return null;
        }
        if (openPid != null && process != null && (process.hasJavaFrames() || inPreamble)) {
            collector.warn("the thread dump of pid " + openPid + " has no end; some of its threads may be missing");
        }
        List<ProcessStacks> built = new ArrayList<>();
        for (ProcessDraft draft : processes) {
            built.add(built.isEmpty() ? draft.build(name, pid) : draft.build(null, null));
        }
        return new StackSnapshot(
                EvidenceCollector.origin(firstLine, firstTime == null ? firstLine.time() : firstTime),
                List.copyOf(built),
                List.copyOf(transactions));
    }
}
