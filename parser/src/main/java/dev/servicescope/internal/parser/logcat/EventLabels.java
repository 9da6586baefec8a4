package dev.servicescope.internal.parser.logcat;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Undoes {@code -v descriptive}, which prints an event as {@code [User=0,Component Name=a/.B,Time=1.5s]}. */
public final class EventLabels {
    private EventLabels() {}

    public static String removed(String tag, String message) {
        if (!(tag.startsWith("am_") || tag.startsWith("boot_progress_")) || message.indexOf('=') < 0) {
            return message;
        }
        if (!Patterns.FIRST.matcher(message).lookingAt()) {
            return message;
        }
        return Patterns.FIELD.matcher(message).replaceAll(field -> {
            String number = field.group(2);
            if (number != null && "s".equals(field.group(3))) {
                number = new BigDecimal(number).movePointRight(3).toBigInteger().toString();
            }
            return field.group(1) + (number == null ? "" : number);
        });
    }

    private static final class Patterns {
        static final Pattern FIRST = Pattern.compile("\\[?[A-Za-z][A-Za-z ]{0,30}=");
        static final Pattern FIELD = Pattern.compile(
                "(^\\[?|,)[A-Za-z][A-Za-z ]{0,30}=(?:(-?\\d{1,19}(?:\\.\\d{1,3})?)(ms|s| objects|[KMGT]?B)(?=[,\\]]|$))?");
    }
}
