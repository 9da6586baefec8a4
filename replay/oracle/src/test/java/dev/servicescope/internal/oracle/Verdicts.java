package dev.servicescope.internal.oracle;

import dev.servicescope.internal.oracle.MissedDeadlines.Miss;
import dev.servicescope.internal.oracle.MissedDeadlines.Story;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Deadline;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Compares the findings on missed deadlines with their true stories, for one kind of input. */
final class Verdicts {
    /** A log's stamps are exact here, so this only allows for a deadline's line and its arming being a step apart. */
    private static final long SAME_MOMENT_MS = 100;

    /** By kind of claim: how many were made, how many were wrong, and the shortest input that shows a wrong one. */
    final Map<String, Integer> made = new TreeMap<>();

    final Map<String, Integer> wrong = new TreeMap<>();
    final Map<String, String> examples = new TreeMap<>();

    void add(Analysis analysis, List<Miss> truth, String source) {
        for (Finding finding : analysis.findings()) {
            if (finding.kind() != Kind.FGS_NOT_STARTED && finding.kind() != Kind.ANR_SERVICE) {
                continue;
            }
            boolean execution = finding.kind() == Kind.ANR_SERVICE;
            List<Miss> fitting = at(truth, finding.component(), finding.time(), execution);
            String where = "# " + finding.time().text() + " " + finding.summary() + "\n# Truth: " + fitting + source;
            count(execution ? "timeout" : "startForeground", !fitting.isEmpty(), where);
            if (finding.cause() != Cause.UNKNOWN && !fitting.isEmpty()) {
                count(
                        "cause " + Ids.of(finding.confidence()),
                        fitting.stream().anyMatch(miss -> explains(finding.cause(), miss.story())),
                        where);
            }
        }
        for (Deadline deadline : analysis.history().deadlines()) {
            if (!deadline.reports().isEmpty()) {
                add(
                        deadline,
                        analysis.history().services().get(deadline.serviceId()).component(),
                        truth,
                        source);
            }
        }
    }

    private void add(Deadline deadline, Component service, List<Miss> truth, String source) {
        boolean execution = deadline.type() == Deadline.Type.EXECUTION;
        List<Miss> fitting = at(truth, service, deadline.endedAt(), execution);
        String where = "# " + deadline.endedAt().text() + " " + service + " " + deadline.outcome() + ": "
                + deadline.endedWhy() + "\n# Truth: " + fitting + source;
        if (execution && deadline.limitMs() != null) {
            count("limit", fitting.stream().anyMatch(miss -> miss.limitMs() == deadline.limitMs()), where);
        } else if (!execution && deadline.outcome() != Deadline.Outcome.BROUGHT_DOWN && !fitting.isEmpty()) {
            boolean stopped = deadline.outcome() == Deadline.Outcome.STOPPED_EARLY;
            count(
                    "ending " + Ids.of(deadline.weight()),
                    fitting.stream().anyMatch(miss -> (miss.story() == Story.STOPPED_EARLY) == stopped),
                    where);
        }
    }

    private static List<Miss> at(List<Miss> truth, Component service, Moment time, boolean execution) {
        long atMs = time.millisSince(Moment.of(DeviceLog.START, Moment.Kind.DATED));
        return truth.stream()
                .filter(miss -> (miss.story() == Story.EXECUTION) == execution
                        && miss.component().equals(String.valueOf(service))
                        && Math.abs(miss.atMs() - atMs) <= SAME_MOMENT_MS)
                .toList();
    }

    private static boolean explains(Cause cause, Story story) {
        return switch (story) {
            case STOPPED_EARLY -> cause == Cause.STOPPED_BEFORE_FOREGROUND;
            case NEVER_CALLED -> cause == Cause.NEVER_CALLED;
            case HELD_UP, EXECUTION -> cause == Cause.MAIN_THREAD_BUSY;
        };
    }

    private void count(String claim, boolean right, String example) {
        made.merge(claim, 1, Integer::sum);
        if (!right) {
            wrong.merge(claim, 1, Integer::sum);
            examples.merge(claim, example, (old, other) -> other.length() < old.length() ? other : old);
        }
    }

    String rightOf(String claim) {
        int all = made.getOrDefault(claim, 0);
        return Score.share(all - wrong.getOrDefault(claim, 0), all);
    }
}
