package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.wording.FailureWordings;
import dev.servicescope.internal.parser.wording.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises an ANR's reason where it stands alone, as the title of a pasted stack. */
final class AnrReasons {
    private static final int LONGEST_LABEL = 20;
    private static final int LONGEST_TITLE = 300;

    private AnrReasons() {}

    static boolean isReason(String text) {
        if (!FailureWordings.opensReason(text)) {
            return false;
        }
        // Apps log these two words too, so a name must follow them.
        String name = LineValues.word(text, "executing service ".length());
        return FailureWordings.inReason(text).problem() != Problem.EXECUTING_SERVICE
                || name.indexOf('/') > 0
                || RecordNames.isProcess(name)
                || name.startsWith("<");
    }

    /** Whether this is the one reason that is also a crash's message. */
    static boolean isAlsoCrash(String reason) {
        return FailureWordings.inReason(reason).problem() == Problem.NO_START_FOREGROUND;
    }

    /** The reason in a title such as {@code ANR: executing service ...}; null if there is none. */
    static @Nullable String inTitle(String title) {
        String text = title;
        for (String label : List.of("ANR: ", "ANR ")) {
            text = text.startsWith(label) ? text.substring(label.length()).strip() : text;
        }
        if (isReason(text)) {
            return text;
        } else if (processInTitle(title) != null) {
            return anywhereIn(title);
        }
        // Each crash reporter has its own word for it: "Reason: ", "cause: ", "[Bug]: ", "Title - ".
        for (String separator : List.of(": ", " - ", "] ")) {
            int at = text.indexOf(separator);
            String rest = at < 0 || at > LONGEST_LABEL
                    ? ""
                    : text.substring(at + separator.length()).strip();
            if (isReason(rest)) {
                return rest;
            }
        }
        return null;
    }

    /** The process in a title such as {@code ANR in com.shop - Input dispatching timed out}; null if there is none. */
    static @Nullable String processInTitle(String title) {
        return RecordNames.processAfter(title, "ANR in ");
    }

    /** The reason that begins at any word of a title. */
    private static @Nullable String anywhereIn(String title) {
        for (int at = title.indexOf("ANR in "); at < Math.min(title.length(), LONGEST_TITLE); at++) {
            if (at > 0 && !Character.isLetter(title.charAt(at - 1)) && isReason(title.substring(at))) {
                return title.substring(at);
            }
        }
        return null;
    }

    /** Whether a title's label says that what follows is an ANR's reason, and not a crash's message. */
    static boolean labelsAnr(String title) {
        return mentionsAnr(title) || title.startsWith("Reason: ");
    }

    /** Whether the text has "ANR" as a word, or spells it out. */
    static boolean mentionsAnr(String text) {
        String word = LineValues.value(text, "ANR");
        return (word != null && (word.isEmpty() || !Character.isUpperCase(word.charAt(0))))
                || text.contains("Application Not Responding");
    }
}
