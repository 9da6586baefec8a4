package dev.servicescope.internal.parser.clock;

import dev.servicescope.internal.parser.logcat.StampKind;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A time as a user typed it, counted as a log stamp of the same kind would be. */
record TypedTime(StampKind kind, long micros) {
    private static final Pattern CALENDAR = Pattern.compile(
            "(?:(?:(\\d{4})-)?(\\d\\d?)-(\\d\\d?)(?:[ T_]+|$))?(?:(\\d\\d?):(\\d\\d)(?::(\\d\\d)([.,]\\d{1,9})?)?)?");
    private static final Pattern SECONDS = Pattern.compile("\\d{1,10}(?:\\.\\d{1,9})?");

    static TypedTime parse(String typed) {
        String text = typed.strip();
        if (SECONDS.matcher(text).matches()) {
            long micros = micros(text);
            return new TypedTime(micros < 100_000_000 * Calendar.SECOND ? StampKind.UPTIME : StampKind.EPOCH, micros);
        }
        Matcher parts = CALENDAR.matcher(text);
        if (text.isEmpty() || !parts.matches()) {
            throw refusal(typed);
        }
        try {
            long time = LocalTime.of(number(parts, 4), number(parts, 5), number(parts, 6))
                                    .toSecondOfDay()
                            * Calendar.SECOND
                    + (parts.group(7) == null ? 0 : micros("0." + parts.group(7).substring(1)));
            if (parts.group(2) == null) {
                return new TypedTime(StampKind.TIME_OF_DAY, time);
            }
            boolean dated = parts.group(1) != null;
            LocalDate date = LocalDate.of(dated ? number(parts, 1) : 2000, number(parts, 2), number(parts, 3));
            long days = dated ? date.toEpochDay() : date.getDayOfYear() - 1;
            return new TypedTime(dated ? StampKind.DATED : StampKind.YEARLESS, days * Calendar.DAY + time);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(refusal(typed).getMessage(), e);
        }
    }

    private static long micros(String seconds) {
        return new BigDecimal(seconds).movePointRight(6).longValue();
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }

    static IllegalArgumentException refusal(String text) {
        return new IllegalArgumentException(
                "'" + text + "' is not a time; write 2023-08-15 08:01:16.689, 08-15 08:01:16 or 08:01");
    }
}
