package dev.servicescope.internal.parser.logcat;

import java.time.LocalDate;

/** Reads the time at the start of a log line. One instance is reused for every line. */
public final class Stamp {
    public static final int NO_OFFSET = Integer.MIN_VALUE;

    private static final int[] DAYS_BEFORE_MONTH = {0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335, 366};
    private static final long SECOND = 1_000_000;

    /** No device stays up for three years. */
    private static final long LONGEST_UPTIME_SECONDS = 100_000_000;

    private StampKind kind = StampKind.NONE;
    private long micros;
    private int offsetSeconds;

    public StampKind kind() {
        return kind;
    }

    public long micros() {
        return micros;
    }

    /** What {@code -v zone} printed, or {@link #NO_OFFSET}. */
    public int offsetSeconds() {
        return offsetSeconds;
    }

    /** Reads a stamp and moves past it, or stays put. */
    boolean read(Cursor line) {
        int start = line.at;
        offsetSeconds = NO_OFFSET;
        if (Cursor.isDigit(line.peek()) && (calendar(line) || seconds(line, start))) {
            zone(line);
            return true;
        }
        line.at = start;
        kind = StampKind.NONE;
        return false;
    }

    private boolean calendar(Cursor line) {
        int year = -1;
        if (isDateSeparator(line.peek(4)) && line.pair(0) >= 19 && line.pair(2) >= 0) {
            year = line.pair(0) * 100 + line.pair(2);
            line.at += 5;
        }
        long days = 0;
        kind = StampKind.TIME_OF_DAY;
        if (isDateSeparator(line.peek(2))) {
            int month = line.pair(0);
            int day = line.pair(3);
            if (month < 1 || month > 12 || day < 1 || day > DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1]) {
                return false;
            }
            line.at += 5;
            if (line.blanks() == 0 && !line.take('T')) {
                return false;
            }
            kind = year < 0 ? StampKind.YEARLESS : StampKind.DATED;
            days = year < 0
                    ? DAYS_BEFORE_MONTH[month - 1] + day - 1
                    : LocalDate.of(year, month, 1).toEpochDay() + day - 1;
        }
        int hour = line.pair(0);
        int minute = line.pair(3);
        int second = line.pair(6);
        if (line.peek(2) != ':' || line.peek(5) != ':' || (hour | minute | second) < 0) {
            return false;
        }
        line.at += 8;
        micros = (((days * 24 + hour) * 60 + minute) * 60 + second) * SECOND + fraction(line);
        return hour < 24 && minute < 60 && second <= 60;
    }

    private static boolean isDateSeparator(int value) {
        return value == '-' || value == '/';
    }

    private boolean seconds(Cursor line, int start) {
        line.at = start;
        long seconds = 0;
        while (Cursor.isDigit(line.peek()) && line.at - start < 10) {
            seconds = seconds * 10 + line.bytes[line.at++] - '0';
        }
        if (line.peek() != '.' || line.pair(1) < 0 || !Cursor.isDigit(line.peek(3))) {
            return false;
        }
        micros = seconds * SECOND + fraction(line);
        kind = seconds < LONGEST_UPTIME_SECONDS ? StampKind.UPTIME : StampKind.EPOCH;
        return true;
    }

    private static int fraction(Cursor line) {
        int separator = line.peek();
        if ((separator != '.' && separator != ',' && separator != ':') || !Cursor.isDigit(line.peek(1))) {
            return 0;
        }
        line.at++;
        int value = 0;
        for (int unit = 100_000; Cursor.isDigit(line.peek()); unit /= 10) {
            value += unit * (line.bytes[line.at++] - '0');
        }
        return value;
    }

    private void zone(Cursor line) {
        int ahead = line.peek() == ' ' ? 1 : 0;
        int sign = line.peek(ahead);
        if (sign == '+' || sign == '-') {
            int colon = line.peek(ahead + 3) == ':' ? 1 : 0;
            int hours = line.pair(ahead + 1);
            int minutes = line.pair(ahead + 3 + colon);
            if (hours >= 0 && hours < 18 && minutes >= 0 && minutes < 60) {
                offsetSeconds = (sign == '-' ? -60 : 60) * (hours * 60 + minutes);
                line.at += ahead + 5 + colon;
            }
        }
    }
}
