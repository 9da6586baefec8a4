package dev.servicescope.internal.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.engine.Engine;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.engine.VirtualClock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What holds for every scenario on every API level. */
class InvariantsTest {
    private static final Set<String> SERVICE_CALLBACKS =
            Set.of("onStartCommand", "onBind", "onRebind", "onUnbind", "onTaskRemoved", "onTimeout", "onDestroy");

    @Property(tries = 300, seed = "1", edgeCases = EdgeCasesMode.NONE)
    void noCallbackComesBeforeOnCreateOrAfterOnDestroy(@ForAll("scenarios") String text) {
        Scenario scenario = Scenario.parse(text);
        Set<String> alive = new HashSet<>();
        for (SimulationStep step : scenario.run(scenario.api())) {
            String instance = step.process() + " " + step.component();
            if (step.type().equals("onCreate")) {
                assertThat(alive.add(instance)).as("first onCreate: %s", step).isTrue();
            } else if (SERVICE_CALLBACKS.contains(step.type())) {
                assertThat(alive).as("%s", step).contains(instance);
            }
            alive.removeIf(each -> step.type().equals("onDestroy")
                    ? each.equals(instance)
                    : step.type().equals("process-died") && each.startsWith(step.process() + " "));
        }
    }

    @Property(tries = 300, seed = "2", edgeCases = EdgeCasesMode.NONE)
    void nestingIsNeverNegativeAndEndsAtZero(@ForAll("scenarios") String text) {
        Scenario scenario = Scenario.parse(text);
        Rules rules = scenario.rules(scenario.api());
        List<ServiceRecord> records = new ArrayList<>();
        scenario.run(
                rules,
                (apps, listener) -> new Engine(rules, new VirtualClock(0), apps, event -> {
                    if (event instanceof Event.Changed changed && changed.change() == Event.Change.CREATED) {
                        records.add(changed.service());
                    }
                    assertThat(records).allMatch(service -> service.executeNesting() >= 0);
                    listener.accept(event);
                }));
        assertThat(records).allMatch(service -> service.executeNesting() == 0);
    }

    @Property(tries = 200, seed = "3", edgeCases = EdgeCasesMode.NONE)
    void theSameInputGivesTheSameStepsInTimeOrder(@ForAll("scenarios") String text) {
        Scenario scenario = Scenario.parse(text);
        List<SimulationStep> steps = scenario.run(scenario.api());

        assertThat(steps)
                .isEqualTo(Scenario.parse(text).run(scenario.api()))
                .isSortedAccordingTo(Comparator.comparingLong(SimulationStep::atMs));
    }

    @Provide
    Arbitrary<String> scenarios() {
        Arbitrary<String> options = Arbitraries.subsetOf(
                        "onCreate=3s",
                        "onStartCommand=25s",
                        "onUnbind=1s",
                        "onDestroy=2s",
                        "process=:remote",
                        "unbindResult=true",
                        "startResult=redeliver",
                        "startForeground=onStartCommand",
                        "foregroundType=shortService",
                        "stopSelf=onBind+1s")
                .map(chosen -> String.join(" ", new TreeSet<>(chosen)));
        Arbitrary<String> call = Combinators.combine(
                        Arbitraries.integers().between(0, 240),
                        Arbitraries.of(
                                "a startService a/.S",
                                "b startService a/.T",
                                "b startForegroundService a/.S",
                                "b stopService a/.S",
                                "a stopService a/.T",
                                "b bindService a/.S as c flags=AUTO_CREATE",
                                "a bindService a/.S as c action=x",
                                "a bindService a/.T as c flags=AUTO_CREATE",
                                "a unbindService c",
                                "b unbindService c",
                                "kill a",
                                "kill b",
                                "crash a:remote",
                                "crash a",
                                "forceStop a",
                                "removeTask a",
                                "background a",
                                "background b",
                                "a/.S stopSelf 1"))
                .as((seconds, text) -> "at " + seconds + "s " + text + "\n");
        return Combinators.combine(
                        Arbitraries.integers().between(21, 37),
                        options,
                        options,
                        call.list().ofMaxSize(40))
                .as((api, first, second, calls) -> "api " + api + "\napp a launch=1s onCreate=1s\nservice a/.S " + first
                        + "\nservice a/.T " + second + "\nat 0s b bindService a/.T as c\n" + String.join("", calls));
    }
}
