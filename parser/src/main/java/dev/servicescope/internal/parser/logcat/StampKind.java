package dev.servicescope.internal.parser.logcat;

/** How a log line tells its time, and so what the microseconds of its stamp count from. */
public enum StampKind {
    NONE,
    /** Local time since 1970. */
    DATED,
    /** Local time since the start of a leap year. */
    YEARLESS,
    /** Since midnight. */
    TIME_OF_DAY,
    /** Since 1970 in UTC. */
    EPOCH,
    /** Since boot. */
    UPTIME
}
