package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.LogHeader;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code is:} can ask. */
public enum Trait {
    CRASH,
    STACKTRACE,
    ANR;

    private static final Pattern STACK_LINE =
            Pattern.compile("at [^\\s(]++ ?\\(|Caused by: |Suppressed: |\\.\\.\\. \\d++ more|(?:native: )?#\\d++ pc "
                    + "|- (?:locked|waiting to lock|waiting on|sleeping on) ");
    private static final List<String> ANR_OPENINGS = List.of(
            "ANR in ", "Timeout executing service", "Timeout of broadcast", "Input event dispatching timed out");

    static Set<Trait> of(@Nullable LogHeader header, String message) {
        String text = message.stripLeading();
        boolean crash = text.startsWith("FATAL EXCEPTION") || (header != null && reportsCrash(header));
        boolean stack = isFrame(text) || namesThrowable(text);
        boolean anr = reportsAnr(header, text);
        if (!crash && !stack && !anr) {
            return Set.of();
        }
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (crash) {
            traits.add(CRASH);
        }
        if (stack) {
            traits.add(STACKTRACE);
        }
        if (anr) {
            traits.add(ANR);
        }
        return traits;
    }

    private static boolean reportsCrash(LogHeader header) {
        return switch (header.tag()) {
            case "AndroidRuntime" -> header.level().compareTo(Level.ERROR) >= 0;
            case "DEBUG", "libc" -> header.level() == Level.ASSERT;
            case "am_crash" -> true;
            default -> false;
        };
    }

    private static boolean reportsAnr(@Nullable LogHeader header, String text) {
        for (String opening : ANR_OPENINGS) {
            if (text.startsWith(opening)) {
                return true;
            }
        }
        if (header == null) {
            return text.startsWith("Subject: ") && !text.startsWith("Subject: CN=");
        }
        return header.tag().equals("am_anr")
                || (header.tag().equals("ActivityManager")
                        && header.level() == Level.ERROR
                        && text.startsWith("Reason: "));
    }

    private static boolean isFrame(String text) {
        return !text.isEmpty()
                && "aCS.n#-".indexOf(text.charAt(0)) >= 0
                && STACK_LINE.matcher(text).lookingAt();
    }

    /** The line that heads a trace: {@code java.io.IOException: closed}. */
    private static boolean namesThrowable(String text) {
        int colon = text.indexOf(':');
        int nameEnd = colon < 0 ? text.length() : colon;
        if (!text.startsWith("Exception", nameEnd - 9) && !text.startsWith("Error", nameEnd - 5)) {
            return false;
        }
        int end = 0;
        while (end < text.length() && (text.charAt(end) == '.' || Character.isJavaIdentifierPart(text.charAt(end)))) {
            end++;
        }
        return end == nameEnd && text.lastIndexOf('.', end) > 0;
    }
}
