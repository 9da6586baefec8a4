package dev.servicescope.internal.replay.diagnosis.incident;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.TimeIndex;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the reports of a capture into incidents. */
public final class Incidents {
    /** How many incidents on each side of a report are tried, under each of its keys. */
    private static final int NEIGHBOURS = 4;

    private static final String ANY = "";

    private final List<Incident> all = new ArrayList<>();
    private final TimeIndex<Incident> index = new TimeIndex<>();

    private Incidents() {}

    /** In time order. */
    public static List<Incident> in(DiagnosisContext context) {
        List<IncidentReport> reports = new ArrayList<>();
        for (Evidence evidence : context.capture().evidence()) {
            IncidentReport report = IncidentReport.of(evidence, context.mapping());
            if (report != null) {
                reports.add(report);
            }
        }
        reports.sort(Comparator.comparingInt(report -> report.channel().round()));
        Incidents incidents = new Incidents();
        reports.forEach(incidents::file);
        incidents.all.sort(Comparator.comparing(Incident::time));
        return incidents.all;
    }

    private void file(IncidentReport report) {
        List<Object> keys = keysOf(report);
        List<Incident> near = keys.stream()
                .flatMap(key -> index.around(key, report.time(), NEIGHBOURS).stream())
                .distinct()
                .sorted(Comparator.comparingLong(incident -> remoteness(report, incident)))
                .toList();
        Incident home = near.stream()
                .filter(incident -> new Match(report, incident).holds())
                .findFirst()
                .orElse(null);
        if (home != null) {
            home.add(report);
        } else {
            home = near.stream()
                    .filter(incident -> new Match(report, incident).bystanders())
                    .findFirst()
                    .orElse(null);
            if (home != null) {
                home.add(new IncidentReport(
                        report.evidence(), report.channel(), report.kind(), report.statement(), null, null));
                return;
            }
            home = new Incident(report);
            all.add(home);
        }
        for (Object key : keys) {
            if (!index.around(key, report.time(), 1).contains(home)) {
                index.add(key, report.time(), home);
            }
        }
    }

    /** A report follows its incident, so one that began after it is tried last. Dumps are dated to the second. */
    private static long remoteness(IncidentReport report, Incident incident) {
        long late = report.time().micros() - incident.time().micros();
        long slack = report.time().timed() ? 1_500_000 : 0;
        return late >= -slack || report.channel() == Channel.REFUSAL ? Math.abs(late) : Long.MAX_VALUE / 2 - late;
    }

    private static List<Object> keysOf(IncidentReport report) {
        Component component = report.statement().component();
        return Stream.<@Nullable Object>of(
                        report.pid(),
                        report.errorId(),
                        component,
                        ShortNames.packageOf(report.process()),
                        component == null ? null : component.packageName(),
                        ANY)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }
}
