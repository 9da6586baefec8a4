package dev.servicescope.internal.parser.reader;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** The durations and dates that Android prints inside messages and dumps. */
public final class Times {
    private static final String DATE_SHAPE = "0000-00-00 00:00:00";

    /** A century. Anything longer is damage, and would overflow the clock's microseconds. */
    private static final double MAX_MILLIS = 100 * 365 * 86_400_000d;

    private Times() {}

    /** Milliseconds in {@code -1h2m3s45ms}, {@code 1.204s} or a bare number; null for {@code --}, which is "unset". */
    public static @Nullable Long millis(@Nullable String text) {
        if (text == null) {
            return null;
        }
        int at = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        if (!LineValues.isDigit(text, at)) {
            return null;
        }
        double total = 0;
        while (LineValues.isDigit(text, at)) {
            int end = LineValues.digitsEnd(text, at);
            end = text.startsWith(".", end) ? LineValues.digitsEnd(text, end + 1) : end;
            Double amount = LineValues.decimal(text.substring(at, end));
            at = end;
            while (at < text.length() && Character.isLetter(text.charAt(at))) {
                at++;
            }
            double unit = unit(text.substring(end, at));
            if (amount == null || unit == 0) {
                return null;
            }
            total += amount * unit;
        }
        return total > MAX_MILLIS ? null : Long.valueOf(Math.round(text.startsWith("-") ? -total : total));
    }

    private static double unit(String name) {
        return switch (name) {
            case "d" -> 86_400_000;
            case "h" -> 3_600_000;
            case "m" -> 60_000;
            case "s" -> 1_000;
            case "ms", "" -> 1;
            case "us" -> 0.001;
            default -> 0;
        };
    }

    /** The {@code 2024-02-15 23:37:45[.593138790]} that {@code text} begins with. */
    public static @Nullable LocalDateTime local(@Nullable String text) {
        if (text == null || text.length() < DATE_SHAPE.length()) {
            return null;
        }
        for (int i = 0; i < DATE_SHAPE.length(); i++) {
            if ((DATE_SHAPE.charAt(i) == '0') != LineValues.isDigit(text, i)) {
                return null;
            }
        }
        int nanos = 0;
        if (text.startsWith(".", 19)) {
            String fraction = text.substring(20, LineValues.digitsEnd(text, 20)) + "000000000";
            nanos = part(fraction, 0, 9);
        }
        try {
            return LocalDateTime.of(
                    part(text, 0, 4),
                    part(text, 5, 7),
                    part(text, 8, 10),
                    part(text, 11, 13),
                    part(text, 14, 16),
                    part(text, 17, 19),
                    nanos);
        } catch (DateTimeException impossibleDate) {
            return null;
        }
    }

    private static int part(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }
}
