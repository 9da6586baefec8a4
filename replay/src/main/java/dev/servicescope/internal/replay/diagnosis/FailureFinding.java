package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.diagnosis.advice.Advice;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.incident.SystemLines;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.ProcessLife;

/** Writes the finding for a crash, a caught exception or a refusal. */
final class FailureFinding {
    /** An end this soon after a logged exception is taken to follow from it. */
    private static final long HANDLER_MS = 1_000;

    private FailureFinding() {}

    static Finding of(Failure failure, Kind kind, Focus focus) {
        Incident incident = failure.incident();
        FindingDraft draft = new FindingDraft(kind, severity(failure, kind, focus), incident.time(), failure.subject());
        Advice advice = Advice.on(failure);
        draft.say(advice.summary());
        if (incident.has(channel -> channel == Channel.LOGGED) && !failure.fatal() && kind != Kind.CONNECTION_LEAK) {
            afterLogging(failure, draft);
        } else if (failure.root() == null
                && incident.has(channel -> channel == Channel.REFUSAL)
                && kind != Kind.SERVICE_NOT_FOUND) {
            draft.say("Only the system logged this; the capture shows no crash.");
        }
        describe(failure, draft);
        incident.tell(draft);
        SystemLines.Hidden hidden = failure.hidden();
        if (hidden != null) {
            draft.cite(hidden.quote(), "package visibility hides the service's app from the caller");
        }
        if (kind == Kind.SERVICE_NOT_FOUND) {
            draft.fault(hidden == null ? Explanation.Fault.UNKNOWN : Explanation.Fault.APP);
            draft.distinguishBy(
                    failure.subject().component() != null
                            ? ""
                            : failure.statement().targetPackage() + " "
                                    + failure.statement().action());
        }
        if (failure.root() != null && !failure.hasFrames()) {
            draft.lacks("The exception's stack. Run `adb logcat -b crash -d` after it happens again.");
        }
        return draft.finish(advice.title(), advice.fix());
    }

    private static Finding.Severity severity(Failure failure, Kind kind, Focus focus) {
        if (kind == Kind.SERVICE_NOT_FOUND || kind == Kind.SERVICE_KILLED) {
            String caller = failure.subject().process();
            return focus.severityFor(
                    caller != null
                            ? ShortNames.packageOf(caller)
                            : failure.statement().targetPackage());
        }
        if (failure.fatal() || failure.incident().has(channel -> channel.anr() || channel == Channel.TIMEOUT)) {
            return Finding.Severity.ERROR;
        }
        return failure.root() != null ? Finding.Severity.WARNING : Finding.Severity.INFO;
    }

    private static void afterLogging(Failure failure, FindingDraft draft) {
        ProcessLife life = failure.process();
        ProcessLife.Death death = life == null ? null : life.death();
        Long lived = death == null
                ? null
                : death.time().millisSince(failure.incident().time());
        if (death == null || lived == null || lived < 0 || lived > HANDLER_MS) {
            draft.say("The app caught the exception and logged it.");
            return;
        }
        draft.say("The app logged the exception, and its process ended " + Durations.of(lived)
                + " later, so a crash handler of its own probably took it.");
        draft.cite(death.quote(), "the process ends");
        draft.observed(death.time(), "The process ended.", death.quote());
    }

    /** The parts that every finding about this failure has. */
    static void describe(Failure failure, FindingDraft draft) {
        Kind kind = failure.kind();
        ServiceCall call = failure.call();
        ThrownException.Link root = failure.root();
        CallStack stack = failure.stack();
        draft.callback(call == null ? null : call.lifecycleCallback());
        draft.fault(Explanation.Fault.APP);
        if (root != null) {
            draft.cite(root.quote(), "the exception");
        }
        if (stack != null) {
            String title = kind == Kind.CONNECTION_LEAK
                    ? "Where the connection was bound"
                    : kind == Kind.FGS_TIMEOUT && stack.blamed() != null
                            ? "Where the service was started"
                            : "Where it was thrown";
            draft.blame(title, stack, "the topmost frame that is not the platform's");
        }
        if (failure.systemDied()) {
            draft.fault(Explanation.Fault.DEVICE);
        }
        if (root != null && (kind == null || kind == Kind.SERVICE_CRASH)) {
            draft.distinguishBy(root.type());
        }
    }
}
