package dev.servicescope.internal.parser.logcat;

/** A position in a line of bytes. Reading past the line's end gives 0. */
final class Cursor {
    byte[] bytes = new byte[0];
    int at;
    int end;

    int peek() {
        return at < end ? bytes[at] : 0;
    }

    int peek(int ahead) {
        return at + ahead < end ? bytes[at + ahead] : 0;
    }

    boolean take(char expected) {
        if (at < end && bytes[at] == expected) {
            at++;
            return true;
        }
        return false;
    }

    /** Skips spaces and tabs, and returns how many. */
    int blanks() {
        int from = at;
        int to = from;
        while (to < end && (bytes[to] == ' ' || bytes[to] == '\t')) {
            to++;
        }
        at = to;
        return to - from;
    }

    /** Skips to the next blank, and returns how far that was. */
    int word() {
        int from = at;
        int to = from;
        while (to < end && bytes[to] != ' ' && bytes[to] != '\t') {
            to++;
        }
        at = to;
        return to - from;
    }

    /** Reads up to nine digits; -1 when there is none. */
    int number() {
        int value = 0;
        int to = at;
        for (int last = Math.min(end, to + 9); to < last && isDigit(bytes[to]); to++) {
            value = value * 10 + bytes[to] - '0';
        }
        if (to == at) {
            return -1;
        }
        at = to;
        return value;
    }

    /** The two digits that stand some bytes ahead; negative when they are not digits. */
    int pair(int ahead) {
        int tens = peek(ahead);
        int ones = peek(ahead + 1);
        return isDigit(tens) && isDigit(ones) ? (tens - '0') * 10 + ones - '0' : -1;
    }

    static boolean isDigit(int value) {
        return value >= '0' && value <= '9';
    }
}
