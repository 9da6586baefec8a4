package dev.servicescope.internal.replay.scenario.recording;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.engine.Engine;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.VirtualClock;
import dev.servicescope.internal.replay.ranking.Ranking;
import dev.servicescope.internal.replay.scenario.Scenario;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import java.util.List;

/** A scenario played on one API level. The capture's one source has a line for each step. */
public record ScenarioRun(List<SimulationStep> steps, Analysis analysis) {
    /** @throws dev.servicescope.internal.replay.scenario.ScenarioException past the limit on steps */
    public static ScenarioRun of(Scenario scenario, int level) {
        Rules rules = scenario.rules(level);
        VirtualClock clock = new VirtualClock(0);
        StepLog log = new StepLog();
        RunRecorder recorder = new RunRecorder(log, clock, level);
        List<SimulationStep> steps = scenario.run(
                rules,
                (apps, narrator) -> new Engine(rules, clock, apps, event -> {
                    recorder.hear(event);
                    narrator.accept(event);
                }),
                recorder::step);
        return new ScenarioRun(
                steps,
                new Analysis(
                        new SimulatedCapture(log, level),
                        recorder.finish(),
                        List.of(),
                        List.of(),
                        Ranking.of(List.of(), null)));
    }

    public static boolean wentWrong(SimulationStep step) {
        return step.failure() || step.type().equals("leak") || step.type().equals("refused");
    }

    public Quote quote(int step) {
        return analysis.capture().sources().get(0).line(step).quote();
    }
}
