package dev.servicescope.internal.web.search.query;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.List;

/** A regular expression, run by RE2/J in time linear in the text. */
final class Regex implements TextPattern {
    private static final int MAX_SIZE = 2_000;

    private final Pattern pattern;
    private final List<List<String>> required;
    private final List<List<Substring>> prefilter;

    Regex(Token token) {
        RegexOutline outline = RegexOutline.of(token.value());
        // Checked first, since compiling nested repeats is what would exhaust the heap.
        if (outline.size() > MAX_SIZE) {
            throw new QueryException("this regular expression repeats too much; use * or + for long runs", token);
        }
        if (UnfoldableLetters.in(token.value())) {
            throw new QueryException(
                    "a regular expression cannot hold " + UnfoldableLetters.NAME + ", or a range across them", token);
        }
        try {
            pattern = Pattern.compile(token.value(), Pattern.CASE_INSENSITIVE);
        } catch (PatternSyntaxException e) {
            throw new QueryException("bad regular expression: " + e.getDescription(), token, e);
        }
        required = outline.requiredText();
        prefilter = required.stream()
                .map(all -> all.stream().map(Substring::new).toList())
                .toList();
    }

    @Override
    public boolean test(String text) {
        // RE2/J is far slower than a substring search, so most lines should never reach it.
        for (List<Substring> all : prefilter) {
            if (containsAll(text, all)) {
                return pattern.matcher(text).find();
            }
        }
        return false;
    }

    private static boolean containsAll(String text, List<Substring> all) {
        for (Substring part : all) {
            if (!part.test(text)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public List<Span> find(String text, int limit) {
        List<Span> spans = new ArrayList<>();
        Matcher matcher = pattern.matcher(text);
        for (int i = 0; i < limit && matcher.find(); i++) {
            if (matcher.end() > matcher.start()) {
                spans.add(new Span(matcher.start(), matcher.end()));
            }
        }
        return spans;
    }

    @Override
    public List<List<String>> requiredText() {
        return required;
    }
}
