package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.RecordedEvent;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Restores the fraction of a second that the battery history's readings of the clock drop. */
final class BatteryDating {
    /** "Start proc" follows a job's bind by at least this long. */
    private static final long BIND_TO_LAUNCH_MS = 5;

    private final Map<String, TreeSet<Moment>> exact = new HashMap<>();

    BatteryDating(List<Evidence> evidence) {
        for (Evidence item : evidence) {
            if (item instanceof RecordedEvent job
                    && job.book() == RecordedEvent.Book.JOB_HISTORY
                    && job.dating().errorMs() == 0) {
                add(key(job), job.time());
            } else if (item instanceof ProcessEvidence.Started start && start.component() != null) {
                add(key(start.component(), true), start.time().plusMillis(-BIND_TO_LAUNCH_MS));
            } else if (item instanceof ServiceEvidence.ForegroundEntered entered
                    && entered.service().component() != null) {
                add(key(entered.service().component().packageName(), true), entered.time());
            }
        }
    }

    private void add(String key, Moment time) {
        exact.computeIfAbsent(key, absent -> new TreeSet<>()).add(time);
    }

    private static String key(RecordedEvent entry) {
        return key(entry.service() == null ? entry.name() : entry.service(), entry.edge() != RecordedEvent.Edge.ENDS);
    }

    private static String key(Object subject, boolean begins) {
        return (begins ? "+" : "-") + subject;
    }

    /** Moves the entries of each reading by their median distance to exact reports of the same thing. */
    List<RecordedEvent> refine(List<RecordedEvent> battery) {
        Map<Integer, List<Long>> distances = new HashMap<>();
        for (RecordedEvent entry : battery) {
            TreeSet<Moment> reports = entry.what() == RecordedEvent.What.TOP_APP ? null : exact.get(key(entry));
            Moment report = reports == null ? null : reports.ceiling(entry.time());
            Long distance = report == null ? null : report.millisSince(entry.time());
            if (distance != null && distance < Math.min(entry.dating().errorMs(), 1_000)) {
                distances
                        .computeIfAbsent(entry.dating().anchor(), anchor -> new ArrayList<>())
                        .add(distance);
            }
        }
        distances.values().forEach(Collections::sort);
        List<RecordedEvent> refined = new ArrayList<>();
        for (RecordedEvent entry : battery) {
            List<Long> found = distances.get(entry.dating().anchor());
            refined.add(found == null ? entry : entry.at(entry.time().plusMillis(found.get((found.size() - 1) / 2))));
        }
        return refined;
    }
}
