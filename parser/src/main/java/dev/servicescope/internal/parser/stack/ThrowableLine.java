package dev.servicescope.internal.parser.stack;

import dev.servicescope.internal.parser.reader.LineValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The line that names an exception: {@code java.lang.IllegalStateException: closed}. */
record ThrowableLine(String type, String message) {
    private static final List<String> ENDINGS =
            List.of("Exception", "Error", "Throwable", "Leaked", "ApplicationNotResponding", "Failure", "Violation");

    /** Reads a line that is known to name an exception, whose class may be obfuscated. */
    static @Nullable ThrowableLine parse(String text) {
        int end = 0;
        while (end < text.length() && (Character.isJavaIdentifierPart(text.charAt(end)) || text.charAt(end) == '.')) {
            end++;
        }
        String rest = text.substring(end);
        if (end == 0 || !Character.isJavaIdentifierStart(text.charAt(0)) || text.charAt(end - 1) == '.') {
            return null;
        }
        String type = text.substring(0, end);
        if (rest.isEmpty() || rest.startsWith(":")) {
            return new ThrowableLine(
                    type, rest.isEmpty() ? "" : rest.substring(1).strip());
        }
        // Crash reporters also join the two with a space, a dash or a dot.
        boolean separated = rest.startsWith(" ") && type.indexOf('.') > 0 && isThrowable(type);
        String message = rest.strip();
        return separated
                ? new ThrowableLine(
                        type,
                        LineValues.startsWithAny(message, List.of("- ", "· ", ": ")) ? message.substring(2) : message)
                : null;
    }

    /** Reads a line that could be anything, so the class must look like an exception's. */
    static @Nullable ThrowableLine recognise(String text) {
        ThrowableLine line = parse(text);
        return line != null && isThrowable(line.type) ? line : null;
    }

    /** Finds an exception after an app's own words: {@code start failed: java.lang.SecurityException: ...}. */
    static @Nullable ThrowableLine find(String text) {
        for (int colon = text.indexOf(": "); colon > 0; colon = text.indexOf(": ", colon + 1)) {
            int start = colon;
            while (start > 0
                    && (Character.isJavaIdentifierPart(text.charAt(start - 1)) || text.charAt(start - 1) == '.')) {
                start--;
            }
            String type = text.substring(start, colon);
            if (type.indexOf('.') > 0 && isThrowable(type)) {
                return parse(text.substring(start));
            }
        }
        return null;
    }

    private static boolean isThrowable(String type) {
        for (String ending : ENDINGS) {
            if (type.endsWith(ending) && type.length() > ending.length()) {
                return true;
            }
        }
        // The cause that Android attaches to show where a service was started.
        return type.equals("android.app.StackTrace");
    }
}
