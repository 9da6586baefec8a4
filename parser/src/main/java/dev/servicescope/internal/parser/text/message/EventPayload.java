package dev.servicescope.internal.parser.text.message;

import dev.servicescope.internal.parser.text.scan.Scan;

/** The text of an event-log entry, in which nothing is escaped. */
final class EventPayload {
    private EventPayload() {}

    /** The comma-separated values, without the brackets and without the labels of {@code logcat -v descriptive}. */
    static String values(String message) {
        int from = message.startsWith("[") ? 1 : 0;
        // The closing bracket of a value with line breaks is on a later line.
        String list = message.substring(from, message.length() - (from == 1 && message.endsWith("]") ? 1 : 0));
        if (labelEnd(list, 0) == 0) {
            return list;
        }
        StringBuilder values = new StringBuilder();
        for (int at = 0; at < list.length(); ) {
            at = labelEnd(list, at);
            int comma = list.indexOf(',', at);
            int end = comma < 0 ? list.length() : comma + 1;
            values.append(list, at, end);
            at = end;
        }
        return values.toString();
    }

    private static int labelEnd(String list, int from) {
        int at = from;
        while (at < list.length() && (Character.isLetter(list.charAt(at)) || (at > from && list.charAt(at) == ' '))) {
            at++;
        }
        return at > from && list.startsWith("=", at) ? at + 1 : from;
    }

    /** Drops the last value if it is a number. */
    static String withoutLastNumber(String values) {
        int comma = values.lastIndexOf(',');
        int digits = values.startsWith("-", comma + 1) ? comma + 2 : comma + 1;
        boolean number =
                comma >= 0 && Scan.isDigit(values, digits) && Scan.digitsEnd(values, digits) == values.length();
        return number ? values.substring(0, comma) : values;
    }

    /** The message in the {@code message,file,line[,recoverable]} that ends {@code am_crash}. */
    static String crashMessage(String tail) {
        String rest = withoutLastNumber(withoutLastNumber(tail));
        String message = rest.length() < tail.length() ? rest.substring(0, Math.max(0, rest.lastIndexOf(','))) : tail;
        return message.equals("NULL") ? "" : message;
    }
}
