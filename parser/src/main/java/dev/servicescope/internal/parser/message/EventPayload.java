package dev.servicescope.internal.parser.message;

import dev.servicescope.internal.parser.reader.LineValues;

/** The text of an event-log entry, in which nothing is escaped. */
final class EventPayload {
    private EventPayload() {}

    /** The comma-separated values, without their brackets. */
    static String values(String message) {
        int from = message.startsWith("[") ? 1 : 0;
        // The closing bracket of a value with line breaks is on a later line.
        return message.substring(from, message.length() - (from == 1 && message.endsWith("]") ? 1 : 0));
    }

    /** Drops the last value if it is a number. */
    static String withoutLastNumber(String values) {
        int comma = values.lastIndexOf(',');
        int digits = values.startsWith("-", comma + 1) ? comma + 2 : comma + 1;
        boolean number = comma >= 0
                && LineValues.isDigit(values, digits)
                && LineValues.digitsEnd(values, digits) == values.length();
        return number ? values.substring(0, comma) : values;
    }

    /** The message in the {@code message,file,line[,recoverable]} that ends {@code am_crash}. */
    static String crashMessage(String tail) {
        String rest = withoutLastNumber(withoutLastNumber(tail));
        String message = rest.length() < tail.length() ? rest.substring(0, Math.max(0, rest.lastIndexOf(','))) : tail;
        return message.equals("NULL") ? "" : message;
    }
}
