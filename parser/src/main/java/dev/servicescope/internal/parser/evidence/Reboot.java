package dev.servicescope.internal.parser.evidence;

/** The device or its system server started: no process or service of before lives on. */
public record Reboot(Origin origin) implements Evidence {}
