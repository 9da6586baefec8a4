package dev.servicescope.internal.replay.diagnosis.code.flow;

/** One way in which a method returns. */
public record Outcome(Value result, PathState state) {}
