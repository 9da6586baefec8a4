package dev.servicescope.internal.web.search.query;

import java.util.List;

/** A case-insensitive test of a text. */
public sealed interface TextPattern permits Substring, WholeText, Regex {
    /** A stretch of a text; {@code end} is the offset after it. */
    record Span(int start, int end) {}

    boolean test(String text);

    /** The first {@code limit} stretches that match. */
    List<Span> find(String text, int limit);

    /** A matching text contains all the folded strings of at least one of these lists. */
    List<List<String>> requiredText();
}
