package dev.servicescope.internal.report.text;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;

/** How reports spell counts, durations, times and places. */
public final class Spelling {
    private Spelling() {}

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String duration(long millis) {
        long size = Math.abs(millis);
        if (size < 1_000) {
            return millis + " ms";
        }
        if (size < 300_000) {
            return tenths(millis, 1_000) + " s";
        }
        return size < 7_200_000 ? tenths(millis, 60_000) + " min" : tenths(millis, 3_600_000) + " h";
    }

    private static String tenths(long value, long unit) {
        return BigDecimal.valueOf(value)
                .divide(BigDecimal.valueOf(unit), 1, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** The time, or nothing where the capture has no clock. */
    public static String time(Moment moment) {
        return Objects.requireNonNullElse(moment.text(), "");
    }

    /** The time, without its date if that is the date of {@code context}. */
    public static String timeNear(Moment moment, Moment context) {
        String text = time(moment);
        int dateEnd = text.indexOf(' ') + 1;
        return time(context).startsWith(text.substring(0, dateEnd)) ? text.substring(dateEnd) : text;
    }

    /** {@code log.txt:412}, without the folders that lead to the file. */
    public static String place(Quote quote) {
        String source = quote.source();
        int entry = source.indexOf('!');
        int fileStart = source.lastIndexOf('/', entry < 0 ? source.length() : entry) + 1;
        String name = source.substring(fileStart);
        if (entry >= 0 && source.length() - entry > 48) {
            // A bugreport's main entry is named after the build and the date, which would fill the line.
            name = source.substring(fileStart, entry + 11) + "..." + source.substring(source.length() - 12);
        }
        return name + (quote.line() == null ? "" : ":" + quote.line());
    }
}
