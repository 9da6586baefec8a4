package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.diagnosis.advice.CrashAdvice;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import dev.servicescope.internal.replay.diagnosis.failure.RestartLoop;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.List;

/** Writes the one finding that stands for all the crashes of a loop. */
final class LoopFinding {
    private static final int CRASHES_SHOWN = 5;

    private LoopFinding() {}

    static Finding of(RestartLoop loop) {
        List<Failure> crashes = loop.crashes();
        Failure first = crashes.get(0);
        Failure example = loop.example();
        Moment start = first.incident().time();
        long span = new Window(start, crashes.get(crashes.size() - 1).incident().time()).millis();
        String service = loop.service().simpleName();
        FindingDraft draft = new FindingDraft(
                Kind.RESTART_LOOP,
                Finding.Severity.ERROR,
                start,
                new Subject(
                        first.subject().process(),
                        first.subject().pid(),
                        loop.service().packageName().isEmpty() ? null : loop.service()));
        boolean alike = crashes.stream()
                        .map(crash -> crash.root() == null ? "" : crash.root().type())
                        .distinct()
                        .count()
                == 1;
        draft.say((example.call() == null ? "The process of " : "") + service + " crashed " + crashes.size()
                + " times in a row"
                + (span == 0 ? "" : " within " + Durations.of(span))
                + (example.root() == null ? "" : (alike ? ", each time with " : ", once with ") + example.thrown())
                + ".");
        if (example.inAppStart()) {
            draft.say("The crash is in the app's start-up, before any code of the service runs.");
        }
        FailureFinding.describe(example, draft);
        crashes.stream().limit(CRASHES_SHOWN).forEach(crash -> tell(crash, loop, draft));
        return draft.finish(service + " is in a crash and restart loop", CrashAdvice.loop(loop));
    }

    private static void tell(Failure crash, RestartLoop loop, FindingDraft draft) {
        Quote quote = crash.incident().reports().get(0).quote();
        Integer pid = crash.subject().pid();
        draft.cite(quote, "the process crashes");
        draft.observed(
                crash.incident().time(), "The process crashed" + (pid == null ? "." : " (pid " + pid + ")."), quote);
        ProcessLife.Restart restart = RestartLoop.restartAfter(crash, loop.service());
        if (restart != null && restart.time().timed()) {
            draft.cite(restart.quote(), "the system schedules a restart");
            draft.observed(
                    restart.time(),
                    "The system scheduled a restart in " + Durations.of(restart.delayMs()) + ".",
                    restart.quote());
        }
    }
}
