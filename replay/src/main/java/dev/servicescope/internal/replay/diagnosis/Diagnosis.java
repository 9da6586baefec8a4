package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.TimeIndex;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import dev.servicescope.internal.replay.diagnosis.failure.RestartLoops;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.incident.Incidents;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.History;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry point of the diagnosis. */
public final class Diagnosis {
    /**
     * @param packageName keeps only the findings of this app
     * @param mapping the lines of an R8 or ProGuard mapping file; empty for none
     */
    public record Options(@Nullable String packageName, List<String> mapping) {
        public static final Options NONE = new Options(null, List.of());
    }

    private Diagnosis() {}

    /**
     * The findings in time order.
     *
     * @throws UnusableInputException when the mapping is not one
     */
    public static List<Finding> of(Capture capture, History history, Options options) {
        DiagnosisContext context = new DiagnosisContext(capture, history, Mapping.parse(options.mapping()));
        List<StackSnapshot> snapshots = capture.evidence().stream()
                .filter(StackSnapshot.class::isInstance)
                .map(StackSnapshot.class::cast)
                .toList();
        TimeIndex<StackSnapshot> snapshotsByPid = byPid(capture.evidence());
        List<Finding> findings = new ArrayList<>();
        List<Failure> failures = new ArrayList<>();

        for (Incident incident : Incidents.in(context)) {
            Kind kind = incident.kind();
            if (FollowUpReports.isFollowUp(incident, history)) {
                continue;
            }
            if (kind != null && isStall(kind)) {
                findings.add(new StallFinding(Stall.of(context, incident, kind, snapshotsByPid)).write());
            } else {
                failures.add(Failure.of(context, incident));
            }
        }
        Hangs hangs = new Hangs(context, findings);
        snapshots.forEach(snapshot -> findings.addAll(hangs.in(snapshot)));
        findings.addAll(RestartLoops.findings(context, failures));
        findings.addAll(NearMisses.in(context));
        findings.addAll(RepeatedKills.in(context));
        return findings.stream()
                .filter(finding -> options.packageName() == null || concerns(finding, options.packageName()))
                .sorted(Comparator.comparing(Finding::time))
                .toList();
    }

    private static boolean isStall(Kind kind) {
        return switch (kind.family()) {
            case ANR, MISSED_FOREGROUND -> true;
            case FAILURE, OBSERVED -> false;
        };
    }

    private static TimeIndex<StackSnapshot> byPid(List<Evidence> evidence) {
        TimeIndex<StackSnapshot> index = new TimeIndex<>();
        for (Evidence each : evidence) {
            StackSnapshot snapshot =
                    each instanceof AnrReport anr ? anr.stacks() : each instanceof StackSnapshot alone ? alone : null;
            if (snapshot == null) {
                continue;
            }
            for (ProcessStacks process : snapshot.processes()) {
                if (process.pid() != null) {
                    index.add(process.pid(), process.time(), snapshot);
                }
            }
        }
        return index;
    }

    /** A pasted stack names no process, so its blamed code stands in. */
    private static boolean concerns(Finding finding, String packageName) {
        Component component = finding.component();
        if (finding.process() == null && component == null) {
            return finding.blame() != null && finding.blame().startsWith(packageName + ".");
        }
        return packageName.equals(ShortNames.packageOf(finding.process()))
                || packageName.equals(finding.process())
                || (component != null && component.packageName().equals(packageName));
    }
}
