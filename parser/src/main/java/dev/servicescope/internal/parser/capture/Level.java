package dev.servicescope.internal.parser.capture;

/** Log priorities, lowest first. */
public enum Level {
    VERBOSE,
    DEBUG,
    INFO,
    WARN,
    ERROR,
    ASSERT
}
