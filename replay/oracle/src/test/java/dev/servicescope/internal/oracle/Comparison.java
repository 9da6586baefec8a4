package dev.servicescope.internal.oracle;

import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.scenario.Scenario;
import dev.servicescope.internal.replay.scenario.ScenarioException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Runs scenarios on both sides, and shrinks one on which they differ. */
final class Comparison {
    final Coverage coverage = new Coverage();
    private final Android android;
    private final UnaryOperator<Rules> tamper;

    /** @param tamper changes the engine's rules, to show that the comparison can fail */
    Comparison(Android android, UnaryOperator<Rules> tamper) {
        this.android = android;
        this.tamper = tamper;
    }

    /** The first difference in so many operations, followed by a shrunk scenario that shows it. */
    Optional<String> search(long seed, int operations) {
        // A scenario that Android did not survive does not count.
        for (int tried = 0;
                tried - coverage.androidCrashes * RandomScenario.CALLS < operations;
                tried += RandomScenario.CALLS) {
            List<String> lines = RandomScenario.lines(android.api, seed * 1_000_000_007L + tried);
            if (difference(lines) != null) {
                List<String> shrunk = shrink(lines);
                return Optional.of(
                        difference(shrunk)
                                        .lines()
                                        .map(line -> "# " + line + "\n")
                                        .collect(Collectors.joining()) + String.join("\n", shrunk) + "\n");
            }
        }
        return Optional.empty();
    }

    private String difference(List<String> lines) {
        Scenario scenario = Scenario.parse(String.join("\n", lines));
        Rules rules = tamper.apply(scenario.rules(android.api));
        try {
            scenario.run(rules, (apps, listener) -> new Lockstep(android, rules, apps, listener, coverage));
            return null;
        } catch (Lockstep.Mismatch mismatch) {
            return mismatch.getMessage();
        } catch (Mirror.Thrown thrown) {
            if (!android.isKnownCrash(thrown)) {
                throw thrown;
            }
            coverage.androidCrashes++;
            return null;
        }
    }

    /** Drops lines, then options, for as long as a difference remains. */
    private List<String> shrink(List<String> lines) {
        List<String> best = lines;
        List<String> before;
        do {
            before = best;
            for (int i = best.size() - 1; i > 0; i--) {
                best = attempt(best, i, null);
            }
            for (int i = 0; i < best.size(); i++) {
                for (String word : best.get(i).split(" ", -1)) {
                    // Without its own process name, an isolated service is a known difference.
                    if (word.contains("=")
                            && !word.startsWith("process=:isolated")
                            && !word.equals("process=:sandbox")) {
                        best = attempt(best, i, best.get(i).replace(" " + word, ""));
                    }
                }
            }
        } while (!best.equals(before));
        return best;
    }

    private List<String> attempt(List<String> lines, int index, String replacement) {
        List<String> smaller = new ArrayList<>(lines);
        smaller.set(index, replacement);
        smaller.remove(null);
        try {
            return difference(smaller) == null ? lines : smaller;
        } catch (ScenarioException noLongerValid) {
            return lines;
        }
    }
}
