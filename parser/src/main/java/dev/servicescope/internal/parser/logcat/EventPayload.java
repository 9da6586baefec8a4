package dev.servicescope.internal.parser.logcat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes {@code -v descriptive}, which prints an event as {@code [User=0,pid=1234,Package Name=com.shop]}. */
public final class EventPayload {
    private EventPayload() {}

    public static String withoutLabels(String tag, String message) {
        int equals = tag.indexOf('_') < 0 ? -1 : message.indexOf('=');
        if (equals < 0 || !(tag.startsWith("am_") || tag.startsWith("boot_progress_"))) {
            return message;
        }
        Matcher first = Labels.FIRST.matcher(message);
        if (!first.lookingAt()) {
            return message;
        }
        return Labels.LATER
                .matcher(first.group(1) + message.substring(first.end()))
                .replaceAll(",");
    }

    private static final class Labels {
        static final Pattern FIRST = Pattern.compile("(\\[?)[A-Za-z][A-Za-z ]{0,30}=");
        static final Pattern LATER = Pattern.compile(",[A-Za-z][A-Za-z ]{0,30}=");
    }
}
