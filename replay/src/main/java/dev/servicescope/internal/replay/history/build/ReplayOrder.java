package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.RecordedEvent;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServicesDump;
import dev.servicescope.internal.replay.history.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The evidence in time order, with the past that dumps date put in at its own moments. */
final class ReplayOrder {
    sealed interface Step permits Logged, Recalled, RecordedHistories.Merged, DebugStoreHandler.Remembered {
        Moment time();

        Quote quote();
    }

    record Logged(Evidence evidence) implements Step {
        @Override
        public Moment time() {
            return evidence instanceof AnrReport anr ? anr.raisedAt() : evidence.time();
        }

        @Override
        public Quote quote() {
            return evidence.quote();
        }
    }

    /** What a dumped record says of an earlier moment. */
    record Recalled(Moment time, Past past, DumpedService service) implements Step {
        @Override
        public Quote quote() {
            return service.quote();
        }
    }

    enum Past {
        CREATION,
        LAUNCH,
        /** "Last ANR service": the record as it stood at its timeout. */
        TIMEOUT
    }

    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Moment> timeoutsByRecord = new HashMap<>();
    private final Map<Component, Moment> anrsByComponent = new HashMap<>();

    private final Map<Integer, ProcessEvidence.Started> starts = new HashMap<>();

    private final Map<Integer, Moment> attaches = new HashMap<>();

    private ReplayOrder() {}

    static List<Step> of(List<Evidence> evidence) {
        ReplayOrder script = new ReplayOrder();
        evidence.forEach(script::add);
        script.steps.addAll(RecordedHistories.in(evidence));
        script.steps.addAll(DebugStoreHandler.in(evidence));
        script.steps.sort(Comparator.comparing(Step::time));
        return script.steps;
    }

    private void add(Evidence evidence) {
        if (evidence instanceof ServicesDump dump) {
            if (dump.dated()) {
                recall(dump.services(), dump.time());
            }
            recallTimeout(dump);
        } else if (evidence instanceof ProcessEvidence.Started started) {
            starts.put(started.pid(), started);
            attaches.remove(started.pid());
        } else if (evidence instanceof ProcessEvidence.Attached attached) {
            attaches.put(attached.pid(), attached.time());
        } else if (evidence instanceof ServiceEvidence.Noted noted
                && noted.note() == ServiceEvidence.Note.EXECUTION_TIMEOUT) {
            timeoutsByRecord.put(String.valueOf(noted.service().record()), noted.time());
        } else if (evidence instanceof AnrReport report && report.form() == AnrReport.Form.EVENT) {
            NamedFailure named = NamedFailure.in(report);
            if (named != null && named.type() == Deadline.Type.EXECUTION) {
                anrsByComponent.put(named.service().component(), report.time());
            }
        }
        if (!(evidence instanceof RecordedEvent)) {
            steps.add(new Logged(evidence));
        }
    }

    private void recall(List<DumpedService> services, Moment at) {
        // createTime counts the time asleep, and restartTime does not.
        DumpClock realtime = new DumpClock(at, services, DumpedService::createTimeMs, starts, Evidence::time);
        DumpClock uptime = new DumpClock(
                at,
                services,
                DumpedService::restartTimeMs,
                starts,
                start -> attaches.getOrDefault(start.pid(), start.time()));
        for (DumpedService service : services) {
            Long createdMs = service.createTimeMs();
            Long launchedMs = service.restartTimeMs();
            if (DumpHandler.isAlive(service) && createdMs != null && createdMs <= 0 && at.timed()) {
                Moment created = realtime.at(createdMs);
                steps.add(new Recalled(created, Past.CREATION, service));
                if (launchedMs != null && launchedMs <= 0 && service.pid() != null) {
                    Moment launched = Collections.max(List.of(created, uptime.at(launchedMs)));
                    steps.add(new Recalled(launched, Past.LAUNCH, service));
                }
            }
        }
    }

    private void recallTimeout(ServicesDump dump) {
        DumpedService frozen = dump.lastAnr();
        Moment at = frozen == null ? null : timeoutOf(frozen, dump);
        if (frozen != null && at != null) {
            recall(List.of(frozen), at);
            steps.add(new Recalled(at, Past.TIMEOUT, frozen));
        }
    }

    /** From the log, else from the record's age now and its age then. */
    private @Nullable Moment timeoutOf(DumpedService frozen, ServicesDump dump) {
        Moment logged = timeoutsByRecord.getOrDefault(
                String.valueOf(frozen.name().record()),
                anrsByComponent.get(frozen.name().component()));
        Long ageThen = frozen.createTimeMs();
        if (logged != null || ageThen == null || !dump.dated()) {
            return logged;
        }
        for (DumpedService service : dump.services()) {
            Long ageNow = service.createTimeMs();
            if (ageNow != null && ageNow <= ageThen && service.name().equals(frozen.name())) {
                return dump.time().plusMillis(ageNow - ageThen);
            }
        }
        return null;
    }
}
