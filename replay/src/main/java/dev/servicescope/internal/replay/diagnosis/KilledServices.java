package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.wording.KillReason;
import dev.servicescope.internal.replay.diagnosis.advice.Advice;
import dev.servicescope.internal.replay.diagnosis.advice.KillAdvice;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ServiceLife;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the processes that the system or a vendor's cleaner killed while they ran a service. */
final class KilledServices {
    /** A force stop ends the records around the moment at which it kills their process. */
    private static final long STOP_TO_KILL_MS = 1_000;

    private KilledServices() {}

    static List<Finding> in(DiagnosisContext context, Focus focus) {
        List<Finding> findings = new ArrayList<>();
        for (ProcessLife life : context.history().processes()) {
            ProcessLife.Death death = life.death();
            if (death == null || death.reason() == null || death.forMemory()) {
                continue;
            }
            KillReason reason = KillReason.of(death.reason());
            Component restarted =
                    life.restarts().isEmpty() ? null : life.restarts().get(0).service();
            String app = ShortNames.packageOf(life.name());
            switch (reason) {
                case ROUTINE, PACKAGE_CHANGE -> {}
                case UNKNOWN -> {
                    // Only a restart proves that a service was running.
                    if (restarted != null) {
                        findings.add(write(life, death, reason, restarted, focus.severityFor(app)));
                    }
                }
                case CPU_USE,
                        WAKE_LOCK,
                        BINDER_PROXIES,
                        CALLED_WHILE_FROZEN,
                        BACKGROUND_RESTRICTED,
                        MEMORY_LIMIT,
                        VENDOR_CLEANER -> {
                    Component service =
                            restarted != null ? restarted : lastKnownIn(life, death.time(), context.history());
                    // In an excerpt about one app, the kill is the point even if no line names a service.
                    if (service != null || focus.isOn(app)) {
                        findings.add(write(life, death, reason, service, focus.severityFor(app)));
                    }
                }
            }
        }
        return findings;
    }

    private static @Nullable Component lastKnownIn(ProcessLife life, Moment death, History history) {
        Moment before = death.timed() ? death.plusMillis(-STOP_TO_KILL_MS) : life.from();
        Moment after = death.timed() ? death.plusMillis(STOP_TO_KILL_MS) : death;
        return history.services().stream()
                .filter(service -> service.from().compareTo(after) <= 0
                        && (service.to() == null || service.to().compareTo(before) >= 0))
                .filter(service -> service.component() != null
                        && Objects.requireNonNullElse(
                                        service.process(), service.component().packageName())
                                .equals(life.name()))
                .map(ServiceLife::component)
                .findFirst()
                .orElse(null);
    }

    private static Finding write(
            ProcessLife life,
            ProcessLife.Death death,
            KillReason reason,
            @Nullable Component service,
            Finding.Severity severity) {
        Subject subject = new Subject(life.name(), life.pid(), service);
        String logged = Objects.requireNonNull(death.reason());
        Advice advice =
                KillAdvice.kill(subject.nameOr(Objects.requireNonNullElse(life.name(), "an app")), reason, logged);
        FindingDraft draft = new FindingDraft(Kind.SERVICE_KILLED, severity, death.time(), subject);
        draft.say(advice.summary());
        draft.distinguishBy(reason.name());
        draft.cite(death.quote(), "the process is killed");
        draft.observed(death.time(), "The process was killed.", death.quote());
        ProcessLife.Restart restart = life.restartOf(service);
        if (restart == null) {
            draft.say(
                    service == null
                            ? "The capture does not show which services it was running, if any."
                            : "No restart is logged, so the capture does not prove that the service was still running.");
            draft.confidence(Finding.Confidence.MEDIUM);
        } else {
            draft.cite(restart.quote(), "the service was running, since it is to be restarted");
            draft.observed(
                    restart.time(),
                    "The system scheduled a restart in " + Durations.of(restart.delayMs()) + ".",
                    restart.quote());
        }
        return draft.finish(advice.title(), advice.fix());
    }
}
