package dev.servicescope.internal.web.search.query;

import java.util.List;

/** Matches a text that is the value and nothing more. */
record WholeText(Substring value) implements TextPattern {
    @Override
    public boolean test(String text) {
        return text.length() == value.folded().length() && value.standsAt(text, 0);
    }

    @Override
    public List<Span> find(String text, int limit) {
        return test(text) ? List.of(new Span(0, text.length())) : List.of();
    }

    @Override
    public List<List<String>> requiredText() {
        return value.requiredText();
    }
}
