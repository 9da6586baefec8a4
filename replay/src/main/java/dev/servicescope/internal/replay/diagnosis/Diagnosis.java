package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.replay.diagnosis.code.CodeReview;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.TimeIndex;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import dev.servicescope.internal.replay.diagnosis.failure.OtherFailures;
import dev.servicescope.internal.replay.diagnosis.failure.RestartLoop;
import dev.servicescope.internal.replay.diagnosis.failure.RestartLoops;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.incident.Incidents;
import dev.servicescope.internal.replay.diagnosis.incident.SystemServerPids;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.finding.OtherFailure;
import dev.servicescope.internal.replay.history.History;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What went wrong in a capture. Both lists are in time order. */
public record Diagnosis(List<Finding> findings, List<OtherFailure> otherFailures) {
    /**
     * @param packageName keeps only the findings of this app
     * @param mapping the lines of an R8 or ProGuard mapping file; empty for none
     */
    public record Options(@Nullable String packageName, List<String> mapping) {
        public static final Options NONE = new Options(null, List.of());

        /** The mapping that the user named, else the one that came with the capture. */
        public Mapping mappingFor(Capture capture) {
            return Mapping.parse(mapping.isEmpty() ? capture.build().mapping() : mapping);
        }
    }

    /** @throws UnusableInputException when the mapping is not one */
    public static Diagnosis of(Capture capture, History history, Options options) {
        DiagnosisContext context = new DiagnosisContext(capture, history, options.mappingFor(capture));
        List<StackSnapshot> snapshots = capture.evidence().stream()
                .filter(StackSnapshot.class::isInstance)
                .map(StackSnapshot.class::cast)
                .toList();
        TimeIndex<StackSnapshot> snapshotsByPid = byPid(capture.evidence());
        List<Finding> findings = new ArrayList<>();
        List<Failure> failures = new ArrayList<>();
        SystemServerPids systemServer = new SystemServerPids(context);

        CodeReview review = new CodeReview(capture, context.mapping());
        Watchdogs watchdogs = new Watchdogs(context);
        for (Incident incident : Incidents.in(context)) {
            Kind kind = incident.kind();
            if (FollowUpReports.isFollowUp(incident, history)
                    || systemServer.tidiedUp(incident)
                    || watchdogs.tookDumpOf(incident)) {
                continue;
            }
            if (kind != null && isStall(kind)) {
                Stall stall = Stall.of(context, incident, kind, snapshotsByPid);
                findings.add(review.of(new StallFinding(stall).write(), stall::starter));
            } else {
                failures.add(Failure.of(context, incident));
            }
        }
        findings.addAll(watchdogs.findings(snapshotsByPid));
        Hangs hangs = new Hangs(context, findings);
        snapshots.forEach(snapshot -> findings.addAll(hangs.in(snapshot)));
        Set<Incident> inLoops = new HashSet<>();
        for (RestartLoop loop : RestartLoops.in(failures)) {
            findings.add(LoopFinding.of(loop));
            loop.crashes().forEach(crash -> inLoops.add(crash.incident()));
        }
        failures.removeIf(failure -> inLoops.contains(failure.incident()));
        String app = options.packageName();
        Focus focus = new Focus(context, app);
        // An Intent can name the app by its package alone, which gives the finding no component.
        Set<String> askedForApp = new HashSet<>();
        List<Failure> crashes = new ArrayList<>();
        for (Failure failure : failures) {
            Kind kind = failure.kind();
            if (kind != null) {
                Finding finding = FailureFinding.of(failure, kind, focus);
                findings.add(finding);
                if (app != null
                        && kind == Kind.SERVICE_NOT_FOUND
                        && app.equals(failure.statement().targetPackage())) {
                    askedForApp.add(finding.fingerprint());
                }
            } else {
                crashes.add(failure);
            }
        }
        findings.addAll(KilledServices.in(context, focus));
        findings.addAll(NearMisses.in(context));
        findings.addAll(RepeatedKills.in(context));
        return new Diagnosis(
                findings.stream()
                        .map(review::withProcess)
                        .filter(finding -> askedForApp.contains(finding.fingerprint())
                                || concerns(app, finding.process(), finding.component(), finding.blame()))
                        .sorted(Comparator.comparing(Finding::time))
                        .toList(),
                OtherFailures.of(crashes).stream()
                        .filter(crash -> concerns(app, crash.process(), null, crash.blame()))
                        .toList());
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
    private static boolean concerns(
            @Nullable String packageName,
            @Nullable String process,
            @Nullable Component component,
            @Nullable String blame) {
        if (packageName == null) {
            return true;
        }
        if (process == null && component == null) {
            return blame != null && blame.startsWith(packageName + ".");
        }
        return packageName.equals(ShortNames.packageOf(process))
                || packageName.equals(process)
                || (component != null && component.packageName().equals(packageName));
    }
}
