package dev.servicescope.internal.parser.logcat;

import java.time.LocalDate;
import java.util.Arrays;

/** Reads the time at the start of a log line. One instance is reused for every line. */
public final class Stamp {
    public static final int NO_OFFSET = Integer.MIN_VALUE;

    private static final int[] DAYS_BEFORE_MONTH = {0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335, 366};
    private static final int[] PLACES = {100_000, 10_000, 1_000, 100, 10, 1};
    private static final long SECOND = 1_000_000;

    /** A larger number of seconds is an epoch time, since no device stays up for three years. */
    private static final long LONGEST_UPTIME_SECONDS = 100_000_000;

    private final byte[] known = new byte[19];
    private int knownLength;
    private StampKind kind = StampKind.NONE;
    private long micros;
    private long wholeSeconds;
    private int offsetSeconds;
    private boolean hasFraction;

    public StampKind kind() {
        return kind;
    }

    public long micros() {
        return micros;
    }

    public boolean hasFraction() {
        return hasFraction;
    }

    /** What {@code -v zone} printed, or {@link #NO_OFFSET}. */
    public int offsetSeconds() {
        return offsetSeconds;
    }

    /** Reads a stamp and moves past it, or stays put. */
    boolean read(Cursor line) {
        int start = line.at;
        offsetSeconds = NO_OFFSET;
        if (repeatsSecond(line) || (Cursor.isDigit(line.peek()) && (calendar(line) || seconds(line, start)))) {
            int secondsEnd = line.at;
            micros = wholeSeconds + fraction(line);
            hasFraction = line.at > secondsEnd;
            zone(line);
            return true;
        }
        knownLength = 0;
        line.at = start;
        kind = StampKind.NONE;
        return false;
    }

    /** Most lines fall in the same second as the one before. */
    private boolean repeatsSecond(Cursor line) {
        int end = line.at + knownLength;
        if (knownLength == 0 || end >= line.end || line.bytes[end] != '.') {
            return false;
        }
        boolean same = Arrays.equals(known, 0, knownLength, line.bytes, line.at, end);
        line.at = same ? end : line.at;
        return same;
    }

    private boolean calendar(Cursor line) {
        int start = line.at;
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
        wholeSeconds = (((days * 24 + hour) * 60 + minute) * 60 + second) * SECOND;
        knownLength = line.at - start <= known.length ? line.at - start : 0;
        System.arraycopy(line.bytes, start, known, 0, knownLength);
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
        wholeSeconds = seconds * SECOND;
        knownLength = 0;
        kind = seconds < LONGEST_UPTIME_SECONDS ? StampKind.UPTIME : StampKind.EPOCH;
        return true;
    }

    private static int fraction(Cursor line) {
        int separator = line.peek();
        if ((separator != '.' && separator != ',' && separator != ':') || !Cursor.isDigit(line.peek(1))) {
            return 0;
        }
        byte[] bytes = line.bytes;
        int at = line.at + 1;
        int value = 0;
        for (int place = 0; at < line.end && Cursor.isDigit(bytes[at]); place++, at++) {
            value += place < PLACES.length ? PLACES[place] * (bytes[at] - '0') : 0;
        }
        line.at = at;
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
