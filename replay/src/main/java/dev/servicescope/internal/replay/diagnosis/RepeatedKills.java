package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Finds the services whose process is killed for memory again and again. */
final class RepeatedKills {
    private static final int OFTEN = 3;
    private static final int KILLS_SHOWN = 5;

    private record Round(String process, ProcessLife.Death kill, ProcessLife.Restart restart) {}

    private RepeatedKills() {}

    static List<Finding> in(DiagnosisContext context) {
        Map<Component, List<Round>> byService = new LinkedHashMap<>();
        for (ProcessLife life : context.history().processes()) {
            ProcessLife.Death death = life.death();
            if (death != null && death.forMemory() && life.name() != null) {
                for (ProcessLife.Restart restart : life.restarts()) {
                    byService
                            .computeIfAbsent(restart.service(), key -> new ArrayList<>())
                            .add(new Round(life.name(), death, restart));
                }
            }
        }
        // One kill takes all the services of a process, so the one that it hit most often stands for them.
        Map<String, Component> worstHit = new LinkedHashMap<>();
        Comparator<Component> byRounds = Comparator.comparingInt(
                service -> byService.getOrDefault(service, List.of()).size());
        byService.forEach((service, rounds) -> {
            if (rounds.size() >= OFTEN) {
                worstHit.merge(rounds.get(0).process(), service, BinaryOperator.maxBy(byRounds));
            }
        });
        return worstHit.values().stream()
                .map(service -> write(service, byService.getOrDefault(service, List.of())))
                .toList();
    }

    private static Finding write(Component service, List<Round> rounds) {
        ProcessLife.Death first = rounds.get(0).kill();
        long span =
                new Window(first.time(), rounds.get(rounds.size() - 1).kill().time()).millis();
        FindingDraft draft = new FindingDraft(
                Kind.REPEATED_KILLS,
                Finding.Severity.INFO,
                first.time(),
                new Subject(rounds.get(0).process(), null, service));
        draft.say("The process of " + service.simpleName() + " was killed to free memory " + rounds.size() + " times"
                + (span == 0 ? "" : " in " + Durations.of(span)) + ", and each time the system scheduled a restart.");
        draft.say("Nothing crashed: the log says \"crashed service\" after any death.");
        draft.fault(Explanation.Fault.DEVICE);
        for (Round round : rounds.subList(0, Math.min(rounds.size(), KILLS_SHOWN))) {
            draft.cite(round.kill().quote(), "the process is killed for memory");
            draft.cite(round.restart().quote(), "the service is to be restarted");
        }
        return draft.finish(
                service.simpleName() + " keeps being killed for memory",
                "Stop the service when it has no work, and return START_NOT_STICKY if it need not come back. Use WorkManager for work that can wait.");
    }
}
