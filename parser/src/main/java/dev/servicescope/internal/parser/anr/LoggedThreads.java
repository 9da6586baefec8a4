package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.stack.ThreadDumpReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Threads that a process wrote into the log, as crash reporters and Xiaomi's watchdog do when the main one stalls. */
final class LoggedThreads {
    static final String MAIN_HEADER = "\"main\" prio=";

    /** As in {@code Event:APP_SCOUT_HANG Thread:main backtrace:}. */
    static final String SCOUT_HEADER = " Thread:main backtrace:";

    /** As in {@code Enter APP_SCOUT_WARNING State}, which some builds put straight above the stack. */
    static final String SCOUT_STATE = "Enter APP_SCOUT_";

    private final EvidenceCollector collector;
    private final ThreadDumpReader threads;
    private final Line first;
    private final int writerPid;
    private boolean namesItsPid;

    private LoggedThreads(EvidenceCollector collector, Clock clock, Line first, int writerPid) {
        this.collector = collector;
        this.threads = new ThreadDumpReader(collector, clock);
        this.first = first;
        this.writerPid = writerPid;
    }

    /** Null unless the line opens the main thread's stack. */
    static @Nullable LoggedThreads open(
            EvidenceCollector collector, Clock clock, Line line, String text, int writerPid) {
        boolean scout = opensScout(text);
        if (!scout && (writerPid <= 0 || !text.startsWith(MAIN_HEADER))) {
            return null;
        }
        LoggedThreads logged = new LoggedThreads(collector, clock, line, writerPid);
        if (scout) {
            logged.threads.addMainThread(line, List.of());
        } else {
            logged.read(line, text);
        }
        return logged;
    }

    static boolean opensScout(String text) {
        return text.endsWith(SCOUT_HEADER) || text.contains(SCOUT_STATE);
    }

    Line first() {
        return first;
    }

    /** Returns whether the line carries on these threads. */
    boolean read(Line line, String text) {
        namesItsPid |= text.contains("sysTid=");
        return text.isEmpty() || (!threads.opensAnother(text) && threads.read(line, text));
    }

    /** A stack that names its pid may be another process's: apps log the trace of their last ANR when they start. */
    void finish() {
        StackSnapshot snapshot = threads.finish(null, namesItsPid || writerPid <= 0 ? null : writerPid, List.of());
        if (snapshot != null && snapshot.processes().stream().allMatch(this::isWriters)) {
            collector.add(snapshot);
        }
    }

    private boolean isWriters(ProcessStacks process) {
        return (writerPid <= 0 || Integer.valueOf(writerPid).equals(process.pid()))
                && process.threads().stream()
                        .anyMatch(thread -> !thread.frames().isEmpty());
    }
}
