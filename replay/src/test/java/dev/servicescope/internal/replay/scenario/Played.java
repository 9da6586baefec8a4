package dev.servicescope.internal.replay.scenario;

import java.util.List;
import java.util.function.Predicate;

/** A scenario's steps, cut down to what a test cares about: {@code "10s anr"}. */
record Played(List<Step> steps) {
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
        return lines(Step::callback, false);
    }

    List<String> failures() {
        return lines(Step::failure, false);
    }

    private List<String> lines(Predicate<Step> wanted, boolean detail) {
        return steps.stream()
                .filter(wanted)
                .map(step ->
                        (Step.duration(step.atMs()) + " " + step.type() + (detail ? " " + step.detail() : "")).strip())
                .toList();
    }
}
