package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.dumpsys.MessageQueueReader;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.stack.ExceptionReader;
import dev.servicescope.internal.parser.stack.FrameSyntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads ANR blocks, exceptions and threads from log lines. Lines of several writers interleave, so each has its own state. */
public final class LoggedReports {
    /** An exception that an app caught is kept only if it holds one of these. */
    static final List<String> SERVICE_TROUBLE = List.of(
            "ServiceConnection",
            "Service not registered",
            "Not allowed to start service",
            "ForegroundService",
            "Starting FGS",
            "that was already unbound");

    /** A line of any tag that holds one of these is read, with the stack below it. */
    public static final List<String> TRIGGERS = triggers();

    /** The lines of one report are written at once; a line this much later begins something else. */
    private static final long SAME_REPORT_MS = 5_000;

    private final EvidenceCollector collector;
    private final Clock clock;
    private final Map<Writer, Block> blocks = new LinkedHashMap<>();
    private final Map<Writer, Stack> stacks = new LinkedHashMap<>();
    private final Map<Writer, LoggedThreads> threads = new LinkedHashMap<>();

    private final Set<Integer> crashed = new HashSet<>();
    private final WatchdogReports watchdog;
    private final MessageQueueReader queues;

    private record Writer(int pid, int tid, String tag) {
        // Written out because the generated methods cost a short run tens of milliseconds to link.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Writer that && pid == that.pid && tid == that.tid && tag.equals(that.tag);
        }

        @Override
        public int hashCode() {
            return 31 * (31 * pid + tid) + tag.hashCode();
        }
    }

    private record Block(AnrDraft draft, Line first) {}

    private record Stack(ExceptionReader reader, Moment last) {}

    public LoggedReports(EvidenceCollector collector, Clock clock) {
        this.collector = collector;
        this.clock = clock;
        queues = new MessageQueueReader(collector);
        watchdog = new WatchdogReports(collector, clock);
    }

    private static List<String> triggers() {
        List<String> triggers = new ArrayList<>(SERVICE_TROUBLE);
        triggers.add(LoggedThreads.MAIN_HEADER);
        triggers.add(LoggedThreads.SCOUT_HEADER);
        triggers.add(LoggedThreads.SCOUT_STATE);
        return List.copyOf(triggers);
    }

    /** Reads a line of ActivityManager's. Returns whether it is part of an ANR block. */
    public boolean readAnr(Line line, LogHeader header) {
        String text = line.message().strip();
        boolean opens = text.startsWith("ANR in ");
        boolean reason = text.startsWith("Reason: ") && AnrReasons.isReason(text.substring(8));
        if (!opens && !reason && blocks.isEmpty()) {
            return false;
        }
        Writer writer = new Writer(header.pid(), header.tid(), header.tag());
        Block block = blocks.get(writer);
        if (block != null && (opens || apart(block.first.time(), line.time()))) {
            blocks.remove(writer);
            add(block);
            block = null;
        }
        if (opens || (reason && block == null)) {
            AnrDraft draft = new AnrDraft();
            if (opens) {
                draft.openBlock(line, text);
            } else {
                // The block's first lines were filtered out or cut off.
                draft.read(line, text);
            }
            blocks.put(writer, new Block(draft, line));
            return true;
        }
        return block != null && block.draft.read(line, text);
    }

    /** Reads a line that may be part of an exception or of a thread's stack. */
    public void readStack(Line line, LogHeader header) {
        Writer writer = new Writer(header.pid(), header.tid(), header.tag());
        if (!watchdog.read(line, header.tag())
                && !queues.read(line, line.message().strip())
                && !readThreads(line, writer)) {
            readException(line, header, writer);
        }
    }

    private boolean readThreads(Line line, Writer writer) {
        String text = line.message().strip();
        LoggedThreads open = threads.get(writer);
        if (open != null) {
            if (!apart(open.first().time(), line.time()) && open.read(line, text)) {
                return true;
            }
            threads.remove(writer);
            open.finish();
        }
        open = LoggedThreads.open(collector, clock, line, text, writer.pid);
        if (open != null) {
            threads.put(writer, open);
        }
        return open != null;
    }

    private void readException(Line line, LogHeader header, Writer writer) {
        boolean runtimeError =
                header.tag().equals("AndroidRuntime") && header.level().compareTo(Level.ERROR) >= 0;
        Stack stack = stacks.remove(writer);
        if (stack != null && apart(stack.last, line.time())) {
            stack.reader.finish();
        }
        ExceptionReader reader = stack != null
                ? stack.reader
                : new ExceptionReader(
                        collector, ThrownException.Form.LOGGED, runtimeError ? this::addOfRuntime : this::add);
        for (String text : PastedText.split(line.message().strip())) {
            if (!reader.read(line, text)
                    && runtimeError
                    && FrameSyntax.isFrame(text)
                    && !crashed.contains(writer.pid)) {
                collector.cannotJudge(
                        line.quote(),
                        "the crash at line " + line.quote().line()
                                + " has lost its first lines, which name the exception");
            }
        }
        if (reader.isOpen()) {
            stacks.put(writer, new Stack(reader, line.time()));
        }
    }

    private static boolean apart(Moment earlier, Moment later) {
        Long gap = later.millisSince(earlier);
        return gap != null && Math.abs(gap) > SAME_REPORT_MS;
    }

    private void add(Block block) {
        collector.add(block.draft.build(EvidenceCollector.origin(block.first), AnrReport.Form.BLOCK, null));
    }

    private void add(ThrownException thrown) {
        if (PastedAnr.standsForAnr(thrown)) {
            // A watchdog in the app crashes it on purpose, with the main thread's stack.
            TextReport report = new TextReport(collector, clock, Surroundings.PLAIN);
            PastedAnr.addTo(report, thrown);
            Evidence anr = report.finish(null);
            if (anr != null) {
                collector.add(anr);
            }
        } else if (thrown.form() == ThrownException.Form.FATAL || concernsService(thrown)) {
            collector.add(thrown);
        }
    }

    /** The runtime logs an exception only when it is fatal, or when reporting that one failed too. */
    private void addOfRuntime(ThrownException thrown) {
        boolean first = crashed.add(thrown.origin().writerPid());
        add(
                first && (PastedExceptions.hasFrames(thrown) || concernsService(thrown))
                        ? new ThrownException(
                                thrown.origin(),
                                ThrownException.Form.FATAL,
                                thrown.process(),
                                thrown.pid(),
                                thrown.thread(),
                                thrown.chain())
                        : thrown);
    }

    static boolean concernsService(ThrownException thrown) {
        for (ThrownException.Link link : thrown.chain()) {
            if (LineValues.containsAny(link.type(), SERVICE_TROUBLE)
                    || LineValues.containsAny(link.message(), SERVICE_TROUBLE)) {
                return true;
            }
        }
        return thrown.statement().problem() != null || thrown.leftCallback();
    }

    public void finish() {
        watchdog.finish();
        queues.finish();
        for (Block block : blocks.values()) {
            add(block);
        }
        for (Stack stack : stacks.values()) {
            stack.reader.finish();
        }
        for (LoggedThreads logged : threads.values()) {
            logged.finish();
        }
    }
}
