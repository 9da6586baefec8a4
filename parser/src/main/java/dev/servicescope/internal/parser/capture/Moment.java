package dev.servicescope.internal.parser.capture;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A point on the capture's one clock.
 *
 * @param micros position on an axis that follows the order of happening, across clock jumps and reboots; use it to
 *     order and to subtract
 * @param wallMicros what the device's clock read, as local time since 1970 (since boot for {@link Kind#UPTIME})
 */
public record Moment(long micros, long wallMicros, Kind kind) implements Comparable<Moment> {
    /** How much of the time the capture shows. */
    public enum Kind {
        DATED,
        YEARLESS,
        TIME_OF_DAY,
        UPTIME,
        /** Only the order is known: differences between such moments mean nothing. */
        UNTIMED
    }

    public static Moment of(LocalDateTime local, Kind kind) {
        long micros = local.toEpochSecond(ZoneOffset.UTC) * 1_000_000
                + local.get(java.time.temporal.ChronoField.MICRO_OF_SECOND);
        return new Moment(micros, micros, kind);
    }

    /** {@code other} where {@code one} is null; likewise {@link #later}. */
    public static Moment earlier(@Nullable Moment one, Moment other) {
        return one != null && one.micros <= other.micros ? one : other;
    }

    public static Moment later(@Nullable Moment one, Moment other) {
        return one != null && one.micros >= other.micros ? one : other;
    }

    public boolean timed() {
        return kind != Kind.UNTIMED;
    }

    public Moment plusMicros(long delta) {
        return new Moment(micros + delta, wallMicros + delta, kind);
    }

    public Moment plusMillis(long delta) {
        return plusMicros(delta * 1_000);
    }

    /** Milliseconds from {@code earlier} to this; null when either has no time. */
    public @Nullable Long millisSince(Moment earlier) {
        return timed() && earlier.timed() ? (micros - earlier.micros) / 1_000 : null;
    }

    /** The time as reports print it, with no more parts than the capture shows. */
    public @Nullable String text() {
        return switch (kind) {
            case DATED -> fullText();
            case YEARLESS -> tail(18);
            case TIME_OF_DAY -> tail(12);
            case UPTIME -> java.math.BigDecimal.valueOf(wallMicros / 1_000, 3).toPlainString();
            case UNTIMED -> null;
        };
    }

    private String tail(int length) {
        String full = fullText();
        return full.substring(full.length() - length);
    }

    // By hand, since DateTimeFormatter costs a short run more than all its other date work.
    private String fullText() {
        LocalDateTime local = LocalDateTime.ofEpochSecond(Math.floorDiv(wallMicros, 1_000_000), 0, ZoneOffset.UTC);
        long millis = Math.floorMod(wallMicros, 1_000_000) / 1_000;
        return local.toLocalDate() + " " + padded(local.getHour(), 100) + ":" + padded(local.getMinute(), 100) + ":"
                + padded(local.getSecond(), 100) + "." + padded(millis, 1_000);
    }

    private static String padded(long value, int bound) {
        return Long.toString(bound + value).substring(1);
    }

    // By hand, since the generated pair is slow to link.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Moment that
                && micros == that.micros
                && wallMicros == that.wallMicros
                && kind == that.kind;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(micros);
    }

    @Override
    public int compareTo(Moment other) {
        return Long.compare(micros, other.micros);
    }
}
