package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.EXECUTING;
import static dev.servicescope.internal.replay.diagnosis.Log.INPUT;
import static dev.servicescope.internal.replay.diagnosis.Log.NOT_STARTED;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_APPLICATION;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_CREATE;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_START;
import static dev.servicescope.internal.replay.diagnosis.Threads.LOOP;
import static dev.servicescope.internal.replay.diagnosis.Threads.frames;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.scenario.Scenario;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioExportTest {
    private static final Set<String> FAILURES = Set.of("anr", "crash", "leak");

    private static @Nullable String export(Log log) {
        try (Analysis analysis = log.analysis()) {
            return ScenarioExport.of(
                    analysis.findings().get(0), analysis.capture().device());
        }
    }

    private static List<SimulationStep> failures(String scenario) {
        Scenario parsed = Scenario.parse(scenario);
        return parsed.run(parsed.api()).stream()
                .filter(step -> FAILURES.contains(step.type()))
                .toList();
    }

    private static SimulationStep firstFailure(Log log) {
        String scenario = Objects.requireNonNull(export(log));
        List<SimulationStep> failures = failures(scenario);
        assertThat(failures).as(scenario).isNotEmpty();
        return failures.get(0);
    }

    @ParameterizedTest
    @CsvSource({"26, 5000", "29, 10000", "34, 30000"})
    void aMissedStartForegroundFailsAtTheSameDeadline(int api, long limit) {
        SimulationStep failure = firstFailure(
                log().api(api).launched().at(limit + 50).broughtDown().crashForNotStarting());

        assertThat(failure.atMs()).isEqualTo(limit);
        assertThat(failure.detail()).contains("did not then call");
    }

    @Test
    void anEarlyStopCrashesAsEarly() {
        SimulationStep failure =
                firstFailure(log().api(33).startAllowed().at(40).broughtDown().crashForNotStarting());

        assertThat(failure.type()).isEqualTo("crash");
        assertThat(failure.atMs()).isEqualTo(40);
    }

    @ParameterizedTest
    @ValueSource(strings = {IN_CREATE, IN_START, IN_APPLICATION, "com.shop.Cart.onClick " + LOOP})
    void aHeldMainThreadMissesTheDeadlineWhereverItIsHeld(String stack) {
        assertThat(firstFailure(log().api(30).anr(NOT_STARTED).dump(main("Runnable", stack)))
                        .detail())
                .contains("did not then call");
    }

    @Test
    void theUserCanTryAFix() {
        String scenario =
                Objects.requireNonNull(export(log().api(30).anr(NOT_STARTED).dump(main("Runnable", IN_CREATE))));

        assertThat(failures(scenario)).isNotEmpty();
        assertThat(failures(scenario.replaceAll("onCreate=\\w+", "onCreate=1s")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "com.shop.Sync.onCreate, handleCreateService", "com.shop.Sync.onStartCommand, handleServiceArgs",
                "com.shop.Sync.onBind, handleBindService",
        "com.shop.Sync.onRebind, handleBindService", "com.shop.Sync.onUnbind, handleUnbindService",
                "com.shop.Sync.onDestroy, handleStopService",
        "com.shop.Other.onCreate, handleCreateService", "com.shop.App.onCreate, handleBindApplication",
                "android.app.QueuedWork.waitToFinish, handleServiceArgs",
    })
    void aServiceAnrNamesTheSameService(String frame, String dispatcher) {
        SimulationStep failure = firstFailure(log().api(31)
                .anr(EXECUTING)
                .dump(main("Runnable", frame, "android.app.ActivityThread." + dispatcher, LOOP)));

        assertThat(failure.type()).isEqualTo("anr");
        assertThat(failure.detail()).contains("executing service");
        assertThat(failure.component()).hasToString("com.shop/com.shop.Sync");
    }

    @Test
    void aBackgroundCallersLimitIsKept() {
        assertThat(firstFailure(log().api(35)
                                .anr(EXECUTING + ", waited 200002ms")
                                .dump(main("Runnable", IN_CREATE)))
                        .atMs())
                .isEqualTo(200_000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "java.lang.NullPointerException | onStartCommand",
                "android.app.ForegroundServiceStartNotAllowedException: not allowed due to mAllowStartForeground false: service com.shop/.Sync | ForegroundServiceStartNotAllowedException",
                "java.lang.IllegalStateException: Not allowed to start service Intent { cmp=com.shop/.Sync } | the app is in the background",
                "android.app.MissingForegroundServiceTypeException: Starting FGS without a type | ForegroundServiceTypeException",
                "java.lang.SecurityException: Starting FGS with type camera requires permissions | SecurityException",
                "android.app.RemoteServiceException: A foreground service of type dataSync did not stop within its timeout: ComponentInfo{com.shop/com.shop.Sync} | did not stop",
                "java.lang.IllegalArgumentException: Service not registered: com.shop.Sync$1@2e | Service not registered",
            })
    void aCrashComesBack(String exception, String simulated) {
        SimulationStep failure = firstFailure(log().api(35).crash(exception + "\n" + frames(IN_START)));

        assertThat(failure.type()).isEqualTo("crash");
        assertThat(failure.detail()).contains(simulated);
    }

    @Test
    void aLeakComesBack() {
        assertThat(firstFailure(log().appError(
                                        "ActivityThread",
                                        "android.app.ServiceConnectionLeaked: Activity com.shop.Cart has leaked ServiceConnection x\n"
                                                + frames("com.shop.Cart.onStart")))
                        .type())
                .isEqualTo("leak");
    }

    @Test
    void aLoopCrashesAgainAndAgain() {
        Log log = log().api(33);
        for (int each = 0; each < 3; each++) {
            log.pid(3_000 + each).at(each * 4_000L).crash("java.lang.NullPointerException\n" + frames(IN_START));
        }

        assertThat(failures(Objects.requireNonNull(export(log)))).hasSizeGreaterThanOrEqualTo(3);
    }

    @Test
    void anInputAnrIsNoServiceFinding() {
        assertThat(export(log().anr(INPUT))).isNull();
    }
}
