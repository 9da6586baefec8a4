package dev.servicescope.internal.replay.scenario;

import java.util.List;
import java.util.function.Predicate;

/** A scenario's steps, cut down to what a test cares about: {@code "10s anr"}. */
record Played(List<SimulationStep> steps) {
    static Played on(int api, String scenario) {
        return new Played(Scenario.parse(scenario).run(api));
    }

    List<String> of(String... types) {
        return lines(step -> List.of(types).contains(step.type()), false);
    }

    List<String> detailed(String... types) {
        return lines(step -> List.of(types).contains(step.type()), true);
    }

    List<String> callbacks() {
        return lines(SimulationStep::callback, false);
    }

    List<String> failures() {
        return lines(SimulationStep::failure, false);
    }

    private List<String> lines(Predicate<SimulationStep> wanted, boolean detail) {
        return steps.stream()
                .filter(wanted)
                .map(step -> (SimulationStep.duration(step.atMs()) + " " + step.type()
                                + (detail ? " " + step.detail() : ""))
                        .strip())
                .toList();
    }
}
