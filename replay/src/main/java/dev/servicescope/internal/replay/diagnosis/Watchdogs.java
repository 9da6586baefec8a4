package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.StallEvidence;
import dev.servicescope.internal.replay.diagnosis.advice.DeviceAdvice;
import dev.servicescope.internal.replay.diagnosis.cause.Verdict;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.context.TimeIndex;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the times when the Watchdog found system_server stuck, and what held its threads up. */
final class Watchdogs {
    /** The early dump, the last dump and the kill all come within this time. */
    private static final long ONE_INCIDENT_MS = 120_000;

    private static final String PROCESS = "system_server";

    private final DiagnosisContext context;
    private final List<List<StallEvidence.WatchdogReport>> incidents = new ArrayList<>();

    Watchdogs(DiagnosisContext context) {
        this.context = context;
        for (Evidence evidence : context.capture().evidence()) {
            if (evidence instanceof StallEvidence.WatchdogReport report) {
                if (incidents.isEmpty() || !belongs(report.pid(), report.time(), incidents.get(incidents.size() - 1))) {
                    incidents.add(new ArrayList<>());
                }
                incidents.get(incidents.size() - 1).add(report);
            }
        }
    }

    private static boolean belongs(@Nullable Integer pid, Moment time, List<StallEvidence.WatchdogReport> reports) {
        StallEvidence.WatchdogReport last = reports.get(reports.size() - 1);
        Long apart = time.millisSince(last.time());
        return (pid == null || last.pid() == null || pid.equals(last.pid()))
                && (apart == null || Math.abs(apart) <= ONE_INCIDENT_MS);
    }

    /** Older versions give the Watchdog's dump no subject, so that it looks like an ANR's. */
    boolean tookDumpOf(Incident incident) {
        return incident.kind() == Kind.ANR_OTHER
                && incident.statement().text().isEmpty()
                && PROCESS.equals(incident.process())
                && incidents.stream().anyMatch(reports -> belongs(incident.pid(), incident.time(), reports));
    }

    /** @param dumps the stacks of all dumps, by pid */
    List<Finding> findings(TimeIndex<StackSnapshot> dumps) {
        return incidents.stream().map(reports -> write(reports, dumps)).toList();
    }

    private Finding write(List<StallEvidence.WatchdogReport> reports, TimeIndex<StackSnapshot> dumps) {
        StallEvidence.WatchdogReport gravest =
                Collections.min(reports, Comparator.comparing(StallEvidence.WatchdogReport::outcome));
        Integer pid = reports.stream()
                .flatMap(report -> Stream.ofNullable(report.pid()))
                .findFirst()
                .orElse(null);
        FindingDraft draft = new FindingDraft(
                Kind.SYSTEM_WATCHDOG,
                switch (gravest.outcome()) {
                    case KILLED -> Finding.Severity.ERROR;
                    case UNSTATED -> Finding.Severity.WARNING;
                    case WARNED -> Finding.Severity.INFO;
                },
                gravest.time(),
                new Subject(PROCESS, pid, null));
        boolean killed = gravest.outcome() == StallEvidence.WatchdogReport.Outcome.KILLED;
        String title = killed ? "The Watchdog restarted the system" : "The Watchdog found system_server stuck";
        String stuck = gravest.threads().isEmpty() ? "some of its threads" : String.join(", ", gravest.threads());
        draft.say(
                killed
                        ? "The Watchdog ended system_server, and every app and service with it, because these threads stayed stuck: "
                                + stuck + "."
                        : "The Watchdog found these threads of system_server stuck: " + stuck
                                + ". The capture does not show that it went on to end the process.");
        reports.forEach(report -> draft.cite(report.quote(), "the Watchdog names the stuck threads"));
        draft.observed(gravest.time(), title + ".", gravest.quote());

        Stream<StackSnapshot> near = pid == null
                ? Stream.empty()
                : dumps.around(pid, gravest.time(), 2).stream().filter(dump -> belongs(pid, dump.time(), reports));
        WaitChain chain = Stream.concat(near, reports.stream().flatMap(report -> Stream.ofNullable(report.stacks())))
                .flatMap(snapshot -> chainsOf(gravest.threads(), pid, snapshot))
                .max(Comparator.comparing(WaitChain::deadlocked)
                        .thenComparing(each -> each.threads().size())
                        .thenComparing(each -> each.root().activity().blocked()))
                .orElse(null);
        Frame.Java blamed = chain == null ? null : explain(chain, draft);
        if (chain == null) {
            draft.cause(Cause.UNKNOWN, List.of());
            draft.confidence(Finding.Confidence.LOW);
        }
        if (chain == null || chain.threads().size() < 2) {
            draft.lacks(
                    "All of system_server's threads from that moment. Run `adb bugreport report.zip`: the zip holds the Watchdog's dumps in /data/anr.");
        }
        draft.fault(Explanation.Fault.DEVICE);
        return draft.finish(
                title,
                DeviceAdvice.forWatchdog(
                        blamed,
                        chain != null
                                && chain.threads().size() > 1
                                && chain.threads().get(0).activity().type() == ThreadActivity.Type.LOCK));
    }

    private Stream<WaitChain> chainsOf(List<String> names, @Nullable Integer pid, StackSnapshot snapshot) {
        return snapshot.processes().stream()
                .filter(process -> pid == null ? PROCESS.equals(process.process()) : pid.equals(process.pid()))
                .flatMap(process -> process.threads().stream()
                        .filter(thread -> !thread.frames().isEmpty()
                                && (names.isEmpty() ? thread.main() : names.contains(thread.name())))
                        .map(thread -> ThreadSample.of(process, thread, null, context.mapping())))
                .filter(thread -> !thread.idle())
                .map(thread -> context.waitsIn(snapshot).from(thread));
    }

    /** Returns the frame to change: that of the last thread of system_server in the chain, unless that only waits for an unknown holder. */
    private Frame.@Nullable Java explain(WaitChain chain, FindingDraft draft) {
        Verdict verdict = Verdict.onChain(chain);
        draft.say(verdict.winner().summary());
        verdict.writeTo(draft);
        draft.waitChain(chain);
        ThreadSample holder = chain.threads().stream()
                .filter(thread -> Objects.equals(
                        thread.process().pid(), chain.threads().get(0).process().pid()))
                .reduce((earlier, later) -> later)
                .orElseThrow();
        // A vendor's code is likelier to be at fault than the system service that called it.
        CallStack stack = new CallStack(holder.thread().frames(), null, context.mapping());
        stack = stack.blamed() != null
                ? stack
                : new CallStack(holder.thread().frames(), "com.android.server", context.mapping());
        draft.blame(Sentences.capitalised(holder.label()), stack, "where the wait ends in system_server");
        return chain.openEnded() || verdict.winner().cause() == Cause.UNKNOWN ? null : stack.blamed();
    }
}
