package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.StallEvidence;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.stack.ThreadDumpReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what system_server's Watchdog logs, and the subject that it gives its dumps. */
final class WatchdogReports {
    private static final String KILLING = "WATCHDOG KILLING SYSTEM PROCESS";
    private static final String BLOCKED = "Blocked in ";
    private static final String STACK_TITLE = " stack trace:";
    private static final long LIMIT_SECONDS = 60;

    private final EvidenceCollector collector;
    private final Clock clock;
    private @Nullable Line kill;
    private ThreadDumpReader stacks;

    WatchdogReports(EvidenceCollector collector, Clock clock) {
        this.collector = collector;
        this.clock = clock;
        stacks = new ThreadDumpReader(collector, clock);
    }

    static boolean isSubject(String text) {
        return text.startsWith(BLOCKED) || text.startsWith("Watchdog");
    }

    /** The report at the head of a dump. From Android 14 its subject ends with the time blocked: " for 15s". */
    static StallEvidence.WatchdogReport ofDump(Origin origin, String subject, @Nullable StackSnapshot dump) {
        Long seconds = LineValues.number(LineValues.after(subject, ") for "));
        StallEvidence.WatchdogReport.Outcome outcome = seconds == null
                ? StallEvidence.WatchdogReport.Outcome.UNSTATED
                : seconds < LIMIT_SECONDS
                        ? StallEvidence.WatchdogReport.Outcome.WARNED
                        : StallEvidence.WatchdogReport.Outcome.KILLED;
        return new StallEvidence.WatchdogReport(
                origin, dump == null ? null : dump.processes().get(0).pid(), outcome, threadsIn(subject), dump);
    }

    /** Returns whether the line is the Watchdog's. Other programs use its tags too. */
    boolean read(Line line, String tag) {
        String text = line.message().strip();
        if (tag.equals("watchdog") && text.contains(BLOCKED)) {
            add(line, null);
            return true;
        }
        if (!tag.equals("Watchdog")) {
            return false;
        }
        if (text.contains(KILLING)) {
            finish();
            kill = line;
            return true;
        }
        if (kill != null && text.endsWith(STACK_TITLE)) {
            return stacks.read(line, "\"" + threadTitled(text, kill.message()) + "\" prio=5");
        }
        return kill != null && stacks.read(line, text);
    }

    /** Newer versions write "android.fg annotated stack trace:", older ones "foreground thread stack trace:". */
    private static String threadTitled(String title, String subject) {
        String name = LineValues.before(LineValues.before(title, STACK_TITLE), " annotated");
        return Objects.requireNonNullElse(LineValues.between(subject, " on " + name + " (", ")"), name);
    }

    /** {@code Blocked in monitor <class> on foreground thread (android.fg), Blocked in handler on main thread (main)}. */
    private static List<String> threadsIn(String subject) {
        List<String> threads = new ArrayList<>();
        for (String part : subject.split(BLOCKED, -1)) {
            String name = part.contains(" on ") ? LineValues.between(part, " (", ")") : null;
            if (name != null && !threads.contains(name)) {
                threads.add(name);
            }
        }
        return List.copyOf(threads);
    }

    void finish() {
        if (kill != null) {
            add(kill, stacks.finish("system_server", pidOf(kill), List.of()));
            kill = null;
            stacks = new ThreadDumpReader(collector, clock);
        }
    }

    private void add(Line line, @Nullable StackSnapshot logged) {
        collector.add(new StallEvidence.WatchdogReport(
                EvidenceCollector.origin(line),
                pidOf(line),
                StallEvidence.WatchdogReport.Outcome.KILLED,
                threadsIn(line.message()),
                logged));
    }

    private static @Nullable Integer pidOf(Line line) {
        return line.header() == null || line.header().pid() <= 0
                ? null
                : line.header().pid();
    }
}
