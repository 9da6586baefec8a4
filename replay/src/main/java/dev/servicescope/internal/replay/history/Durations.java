package dev.servicescope.internal.replay.history;

/** Spells lengths of time. */
public final class Durations {
    private Durations() {}

    /** {@code 24 ms}, {@code 5.1 s}, {@code 30 s}, {@code 12 min} or {@code 6 h}. */
    public static String of(long millis) {
        if (millis < 1_000) {
            return millis + " ms";
        }
        if (millis < 300_000) {
            long tenths = (millis + 50) / 100;
            return tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10) + " s";
        }
        long minutes = (millis + 30_000) / 60_000;
        return minutes < 180 ? minutes + " min" : (minutes + 30) / 60 + " h";
    }
}
