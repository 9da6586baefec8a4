package dev.servicescope.internal.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.Rules.Limit;
import dev.servicescope.internal.replay.engine.Rules.Trait;
import dev.servicescope.internal.replay.scenario.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ComparisonTest {
    private static final List<String> REACHED_ON_ALL = List.of(
            "CRASHED_TOO_MUCH",
            "DELAYED",
            "FORCE_STOPPED",
            "FOREGROUND",
            "FOREGROUND_OWED",
            "START_CANCELLED",
            "STOPPED_IDLE",
            "WAITED_LONG_ENOUGH",
            "anr EXECUTION",
            "anr EXECUTION in the background",
            "anr START_FOREGROUND",
            "launched EXTERNAL",
            "launched ISOLATED",
            "launched SINGLE_USER",
            "launched for user 10",
            "process ATTACH_TIMED_OUT",
            "process MARKED_BAD",
            "refused APP_OP",
            "refused BACKGROUND_START",
            "refused BACKGROUND_START_DROPPED",
            "refused BAD_PROCESS",
            "refused EXTERNAL_MISMATCH",
            "refused FOREGROUND_IGNORED",
            "refused FOREGROUND_PERMISSION",
            "refused NOT_EXPORTED",
            "refused NOT_FOUND",
            "refused PERMISSION",
            "refused USER_STOPPED",
            "restart after crashes",
            "sent Bind again",
            "sent Connected dead",
            "sent Connected null",
            "sent Crash",
            "sent Start null",
            "sent Start redelivery",
            "sent Start retry",
            "sent Start task");
    private static final List<String> REACHED_FROM_34 = List.of(
            "anr SHORT_SERVICE",
            "sent Timeout",
            "restart moved",
            "refused FOREGROUND_NOT_ALLOWED",
            "refused FOREGROUND_TYPE_MISSING",
            "refused FOREGROUND_TYPE_UNDECLARED",
            "refused SHORT_SERVICE_NOT_STARTED");

    private final Map<Integer, Android> levels = new HashMap<>();

    @ParameterizedTest
    @MethodSource("dev.servicescope.internal.oracle.Android#levels")
    void theEngineAgreesWithAndroid(int api) {
        int operations = Integer.getInteger("oracle.operations");
        Comparison comparison = new Comparison(levels.computeIfAbsent(api, Android::new), rules -> rules);

        Optional<String> difference = comparison.search(Long.getLong("oracle.seed"), operations);

        assertThat(difference.orElse(""))
                .as("a scenario on which the two differ")
                .isEmpty();
        System.out.printf(
                Locale.ROOT,
                "API %d: %,d operations, %,d comparisons, no difference; Android crashed in %d further scenarios. Reached: %s%n",
                api,
                operations,
                comparison.coverage.comparisons,
                comparison.coverage.androidCrashes,
                comparison.coverage.seen);
        assertThat(comparison.coverage.seen.keySet()).containsAll(REACHED_ON_ALL);
        if (api >= 34) {
            assertThat(comparison.coverage.seen.keySet()).containsAll(REACHED_FROM_34);
        }
    }

    @ParameterizedTest
    @CsvSource({"28, RESTART_FACTOR", "28, START_DELIVERIES", "34, START_FOREGROUND", "34, EXECUTION_BACKGROUND"})
    void aNumberThatIsOffByOneIsCaught(int api, Limit limit) {
        assertCaught(api, rules -> rules.with(limit, rules.get(limit) + 1));
    }

    @ParameterizedTest
    @CsvSource({"28, RESTART_DECIDED_FIRST", "34, UNBIND_CANCELS_LAUNCH"})
    void aRuleTurnedAroundIsCaught(int api, Trait trait) {
        assertCaught(api, rules -> rules.with(trait, !rules.has(trait)));
    }

    private void assertCaught(int api, UnaryOperator<Rules> tamper) {
        String shrunk = new Comparison(levels.computeIfAbsent(api, Android::new), tamper)
                .search(1, 20_000)
                .orElse("");

        assertThat(shrunk).contains("differs", "Android:", "engine:");
        assertThat(shrunk.lines().filter(line -> line.startsWith("at "))).hasSizeBetween(1, 10);
        assertThat(Scenario.parse(shrunk).run(api)).isNotEmpty();
    }
}
