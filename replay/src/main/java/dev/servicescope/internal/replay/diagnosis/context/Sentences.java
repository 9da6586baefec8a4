package dev.servicescope.internal.replay.diagnosis.context;

import java.util.stream.Stream;

/** Builds the sentences of findings. */
public final class Sentences {
    private Sentences() {}

    /** A clause with a capital and a full stop. */
    public static String of(String clause) {
        return capitalised(clause) + ".";
    }

    /** Only an article is capitalised, since any other first word may be a name from the code. */
    public static String capitalised(String text) {
        boolean article = Stream.of(
                        "the ", "a ", "an ", "its ", "it ", "thread ", "other ", "no ", "over ", "on ", "one ",
                        "there ", "either ", "all ", "tasks ")
                .anyMatch(text::startsWith);
        return article ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text;
    }

    /** {@code 702%} or {@code 0.3%}. */
    public static String percent(double value) {
        long tenths = Math.round(value * 10);
        return (value >= 10 || tenths % 10 == 0 ? Long.toString(Math.round(value)) : tenths / 10 + "." + tenths % 10)
                + "%";
    }

    /** The first line of a text from the capture, cut at a space if it is long. */
    public static String excerpt(String text) {
        String line = text.lines().findFirst().orElse("").strip();
        int cut = line.indexOf(' ', 160);
        return cut < 0 ? line : line.substring(0, cut) + " ...";
    }
}
