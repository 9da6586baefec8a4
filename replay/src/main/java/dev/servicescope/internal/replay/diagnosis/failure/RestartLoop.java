package dev.servicescope.internal.replay.diagnosis.failure;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Three or more successive crashes of one service's process.
 *
 * @param service its package is empty where no line names the app
 */
public record RestartLoop(Component service, List<Failure> crashes) {

    /** The first crash that has a stack. */
    public Failure example() {
        return crashes.stream()
                .filter(crash -> crash.stack() != null)
                .findFirst()
                .orElse(crashes.get(0));
    }

    /** Only a persistent app's services are restarted with no delay. */
    public boolean persistent() {
        return crashes.stream()
                .map(crash -> restartAfter(crash, service))
                .anyMatch(restart -> restart != null && restart.delayMs() == 0);
    }

    public static ProcessLife.@Nullable Restart restartAfter(Failure crash, Component service) {
        ProcessLife life = crash.process();
        return life == null ? null : life.restartOf(service);
    }
}
