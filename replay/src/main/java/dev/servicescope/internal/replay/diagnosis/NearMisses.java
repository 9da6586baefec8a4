package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ServiceLife;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;

/** Finds the deadlines that were met with less than half of the time to spare. */
final class NearMisses {
    private NearMisses() {}

    static List<Finding> in(DiagnosisContext context) {
        List<Finding> findings = new ArrayList<>();
        for (Deadline deadline : context.history().deadlines()) {
            Moment armed = deadline.armedAt();
            Moment ended = deadline.endedAt();
            if (deadline.outcome() == Deadline.Outcome.MET
                    && armed != null
                    && ended != null
                    && !deadline.evidence().isEmpty()) {
                Window used = new Window(armed, ended);
                long limit = deadline.limitMs() != null
                        ? deadline.limitMs()
                        : shortestLimit(context, deadline.type(), used.millis());
                if (used.millis() * 2 > limit
                        && used.millis()
                                <= (deadline.type() == Deadline.Type.START_FOREGROUND
                                        ? Math.max(limit, context.limits().longestStartForegroundMs())
                                        : limit)) {
                    findings.add(write(context, deadline, used, limit));
                }
            }
        }
        return findings;
    }

    /** A deadline that was met was at least as long as the time used. */
    private static long shortestLimit(DiagnosisContext context, Deadline.Type type, long usedMs) {
        NavigableSet<Long> limits = type == Deadline.Type.START_FOREGROUND
                ? context.limits().startForeground()
                : context.limits().execution();
        return Objects.requireNonNullElse(limits.ceiling(usedMs), limits.last());
    }

    private static Finding write(DiagnosisContext context, Deadline deadline, Window used, long limit) {
        ServiceLife service = context.history().services().get(deadline.serviceId());
        ProcessLife life = context.process(deadline.pid(), used.to());
        Subject subject = new Subject(
                life != null && life.name() != null ? life.name() : service.process(),
                deadline.pid(),
                service.component());
        boolean foreground = deadline.type() == Deadline.Type.START_FOREGROUND;
        String name = DeadlineStory.name(foreground ? Kind.FGS_NOT_STARTED : Kind.ANR_SERVICE);
        FindingDraft draft = new FindingDraft(Kind.NEAR_MISS, Finding.Severity.INFO, used.to(), subject);
        draft.distinguishBy(name);
        draft.say(Sentences.of(subject.nameOr("a service") + " took " + Durations.of(used.millis())
                + (foreground ? " to call startForeground()" : " to finish a callback") + ", of the "
                + Durations.of(limit) + " allowed"
                + (deadline.limitMs() == null ? " if the shorter limit applied" : "")));
        if (used.millis() > limit) {
            draft.say(
                    "That was in time only because Android can extend this deadline for an app that waits for a CPU.");
        }
        List<MeasuredTime> spent = MeasuredTime.during(context, deadline.pid(), used);
        if (!spent.isEmpty()) {
            draft.say("The main thread was " + spent.get(0).phrase() + " for "
                    + Durations.of(spent.get(0).millis()) + " of that.");
            draft.cite(spent.get(0).quote(), "where most of the time went");
        }
        context.about(deadline.pid(), TraceEvidence.Callback.class, used).stream()
                .filter(callback ->
                        callback.durationMicros() != null && used.mostlyTakenBy(callback.durationMicros() / 1_000))
                .forEach(callback -> draft.callback(callback.callback()));
        deadline.evidence().forEach(quote -> draft.cite(quote, "dates the deadline"));
        draft.confidence(deadline.limitMs() == null ? Finding.Confidence.MEDIUM : Finding.Confidence.HIGH);
        draft.inferred(used.from(), ("The " + name + " began. " + deadline.armedWhy()).strip());
        draft.deadline(new Explanation.DeadlineUse(
                name, limit, used.from(), used.millis(), DeadlineStory.parts(spent, used.millis())));
        return draft.finish(
                Sentences.capitalised(subject.nameOr("a service")) + " used over half of its " + name,
                "A slower device would miss it. "
                        + (foreground
                                ? "Call startForeground() before any other work, and keep start-up short."
                                : "Move the callback's work to a background thread."));
    }
}
