package dev.servicescope.internal.parser.wording;

import java.util.List;

/**
 * One of Android's wordings.
 *
 * @param parts literal texts that follow one another, with anything between them
 * @param opensReason an ANR's reason begins with these words, so they are enough to make a line an ANR's title
 */
record Phrase(Problem problem, List<String> parts, boolean opensReason, String example) {

    /** @param words with {@code *} for any text */
    static Phrase phrase(Problem problem, String words, String example) {
        return new Phrase(problem, List.of(words.split("\\*")), false, example);
    }

    static Phrase opening(Problem problem, String words, String example) {
        return new Phrase(problem, List.of(words.split("\\*")), true, example);
    }

    /** Where the first part ends, or -1 if the text does not hold all parts. */
    int find(String text) {
        int firstEnd = -1;
        int from = 0;
        for (String part : parts) {
            int at = text.indexOf(part, from);
            if (at < 0) {
                return -1;
            }
            from = at + part.length();
            firstEnd = firstEnd < 0 ? from : firstEnd;
        }
        return firstEnd;
    }
}
