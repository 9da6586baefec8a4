package dev.servicescope.internal.replay.scenario;

/** A mistake in a scenario, or a limit that it passes. The message is for the user. */
public final class ScenarioException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ScenarioException(String message) {
        super(message);
    }
}
