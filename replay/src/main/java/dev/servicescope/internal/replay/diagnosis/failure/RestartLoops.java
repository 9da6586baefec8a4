package dev.servicescope.internal.replay.diagnosis.failure;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Folds three or more successive crashes of one service into one finding. */
public final class RestartLoops {
    private static final int LOOP = 3;
    private static final int CRASHES_SHOWN = 5;
    /** Android forgets a service's crashes once it has run this long. */
    private static final long FORGOTTEN_MS = 120_000;

    private final DiagnosisContext context;
    private final List<Finding> findings = new ArrayList<>();
    private final Set<Incident> folded = new HashSet<>();

    private RestartLoops(DiagnosisContext context) {
        this.context = context;
    }

    public static RestartLoops in(DiagnosisContext context, List<Failure> failures) {
        RestartLoops loops = new RestartLoops(context);
        Map<Component, List<Failure>> runs = new LinkedHashMap<>();
        for (Failure failure : failures) {
            Component service = loops.crashedService(failure);
            if (service == null) {
                continue;
            }
            List<Failure> run = runs.computeIfAbsent(service, key -> new ArrayList<>());
            if (!run.isEmpty() && !loops.follows(run.get(run.size() - 1), failure, service)) {
                loops.close(service, run);
                run.clear();
            }
            run.add(failure);
        }
        runs.forEach(loops::close);
        return loops;
    }

    public List<Finding> findings() {
        return findings;
    }

    /** Whether a loop's finding stands for this failure. */
    public boolean holds(Failure failure) {
        return folded.contains(failure.incident());
    }

    /** The service that crashed in a callback, or whose restart brought back the process that then crashed. */
    private @Nullable Component crashedService(Failure failure) {
        if (!failure.fatal()) {
            return null;
        }
        ServiceCall call = failure.call();
        String app = failure.subject().packageName();
        if (call != null && call.className() != null && app != null) {
            return new Component(app, call.className());
        }
        ProcessLife life = processOf(failure);
        return life != null && (life.startedForRestart() || life.restartOf(life.startedFor()) != null)
                ? life.startedFor()
                : null;
    }

    private @Nullable ProcessLife processOf(Failure crash) {
        return context.process(crash.subject().pid(), crash.incident().time());
    }

    private ProcessLife.@Nullable Restart restartAfter(Failure crash, Component service) {
        ProcessLife life = processOf(crash);
        return life == null ? null : life.restartOf(service);
    }

    private boolean follows(Failure earlier, Failure later, Component service) {
        Long gap = later.incident().time().millisSince(earlier.incident().time());
        ProcessLife.Restart restart = restartAfter(earlier, service);
        if (gap == null) {
            // With no clock, only one log shows succession; pasted reports may come from many devices.
            return Stream.of(earlier, later)
                    .allMatch(each ->
                            each.subject().pid() != null && each.incident().has(channel -> channel == Channel.CRASH));
        }
        return gap <= FORGOTTEN_MS + (restart == null ? 0 : restart.delayMs());
    }

    private void close(Component service, List<Failure> run) {
        if (run.size() >= LOOP) {
            findings.add(write(service, run));
            run.forEach(crash -> folded.add(crash.incident()));
        }
    }

    private Finding write(Component service, List<Failure> run) {
        Failure first = run.get(0);
        Failure example = run.stream()
                .filter(failure -> failure.stack() != null)
                .findFirst()
                .orElse(first);
        Moment start = first.incident().time();
        long span = new Window(start, run.get(run.size() - 1).incident().time()).millis();
        FindingDraft draft = new FindingDraft(
                Kind.RESTART_LOOP,
                Finding.Severity.ERROR,
                start,
                new Subject(first.subject().process(), first.subject().pid(), service));
        boolean alike = run.stream()
                        .map(failure ->
                                failure.root() == null ? "" : failure.root().type())
                        .distinct()
                        .count()
                == 1;
        draft.say(service.simpleName() + " crashed " + run.size() + " times in a row"
                + (span == 0 ? "" : " within " + Durations.of(span)) + (alike ? ", each time with " : ", first with ")
                + example.thrown() + ".");
        example.describe(draft);
        for (Failure crash : run.subList(0, Math.min(run.size(), CRASHES_SHOWN))) {
            Quote quote = crash.incident().reports().get(0).quote();
            draft.cite(quote, "the process crashes");
            draft.observed(
                    crash.incident().time(),
                    "The process crashed"
                            + (crash.subject().pid() == null
                                    ? "."
                                    : " (pid " + crash.subject().pid() + ")."),
                    quote);
            ProcessLife.Restart restart = restartAfter(crash, service);
            if (restart != null && restart.time().timed()) {
                draft.cite(restart.quote(), "the system schedules a restart");
                draft.observed(
                        restart.time(),
                        "The system scheduled a restart in " + Durations.of(restart.delayMs()) + ".",
                        restart.quote());
            }
        }
        return draft.finish(
                service.simpleName() + " is in a crash and restart loop",
                Advice.on(example).fix()
                        + " To break the loop, return START_NOT_STICKY unless the service must come back by itself.");
    }
}
