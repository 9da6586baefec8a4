package dev.servicescope.internal.replay.diagnosis.failure;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the runs of three or more successive crashes of one service. */
public final class RestartLoops {
    private static final int LOOP = 3;

    /** Android forgets a service's crashes once it has run this long. */
    private static final long FORGOTTEN_MS = 120_000;

    /** A crash this soon after the launch is taken to follow from it. */
    private static final long AFTER_LAUNCH_MS = 30_000;

    private final Map<Component, List<Failure>> runs = new LinkedHashMap<>();
    private final Map<String, Component> lastRestarted = new HashMap<>();
    private final List<RestartLoop> loops = new ArrayList<>();

    private RestartLoops() {}

    /** @param failures in time order */
    public static List<RestartLoop> in(List<Failure> failures) {
        RestartLoops finder = new RestartLoops();
        failures.forEach(finder::add);
        finder.runs.forEach(finder::close);
        return finder.loops;
    }

    private void add(Failure failure) {
        Component service = failure.fatal() ? crashedService(failure) : null;
        if (service == null) {
            return;
        }
        List<Failure> run = runs.computeIfAbsent(service, key -> new ArrayList<>());
        if (!run.isEmpty() && !follows(run.get(run.size() - 1), failure, service)) {
            close(service, run);
            run.clear();
        }
        run.add(failure);
    }

    /** The service that crashed in a callback, or whose restart brought back the process that then crashed. */
    private @Nullable Component crashedService(Failure crash) {
        ServiceCall call = crash.call();
        String app = crash.subject().packageName();
        if (call != null && call.className() != null) {
            return new Component(Objects.requireNonNullElse(app, ""), call.className());
        }
        ProcessLife life = crash.process();
        Component service = life == null ? null : restartedService(life);
        return life != null && service != null && !isBystander(service, crash, life) ? service : null;
    }

    private @Nullable Component restartedService(ProcessLife life) {
        if (life.startedFor() != null || life.started() == null || life.name() == null) {
            return life.startedForRestart() || life.restartOf(life.startedFor()) != null ? life.startedFor() : null;
        }
        // A persistent app is launched for no component, and its services come back with it.
        life.restarts().stream()
                .filter(restart -> restart.delayMs() == 0)
                .findFirst()
                .ifPresent(restart -> lastRestarted.put(life.name(), restart.service()));
        return lastRestarted.get(life.name());
    }

    /** A service that only lived in the process is restarted too, but did not bring the crash about. */
    private static boolean isBystander(Component service, Failure crash, ProcessLife life) {
        if (crash.anyFrame(frame -> ShortNames.outer(frame.className()).equals(service.className()))) {
            return false;
        }
        Long age = life.started() == null ? null : crash.incident().time().millisSince(life.started());
        return crash.anyFrame(RestartLoops::isOfScreen)
                || (crash.stack() != null && age != null && age > AFTER_LAUNCH_MS);
    }

    private static boolean isOfScreen(Frame.Java frame) {
        return Stream.of(
                                "android.view.",
                                "android.widget.",
                                "android.app.servertransaction.",
                                "androidx.compose.ui.",
                                "androidx.fragment.")
                        .anyMatch(frame.className()::startsWith)
                || frame.className().equals("android.app.Activity");
    }

    private static boolean follows(Failure earlier, Failure later, Component service) {
        Long gap = later.incident().time().millisSince(earlier.incident().time());
        ProcessLife.Restart restart = RestartLoop.restartAfter(earlier, service);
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
            loops.add(new RestartLoop(service, List.copyOf(run)));
        }
    }
}
