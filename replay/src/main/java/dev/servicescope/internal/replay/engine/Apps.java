package dev.servicescope.internal.replay.engine;

/** The apps' side. Neither method may call the engine: note the request, and answer after the current call returns. */
public interface Apps {
    /** The system forked a process, and waits for {@link SystemServer#attach}. */
    void launch(ProcessRecord process);

    /** The system waits for {@link SystemServer#answer}, in the order sent. */
    void send(Command command);
}
