package dev.servicescope.internal.web.search.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Matches anywhere in a text, by Horspool's algorithm. */
public final class Substring implements TextPattern {
    private static final int TABLE_MASK = 0xff;

    private final String folded;
    private final int[] shifts = new int[TABLE_MASK + 1];

    /** @param text not empty */
    Substring(String text) {
        folded = CaseFolding.fold(text);
        Arrays.fill(shifts, folded.length());
        for (int i = 0; i < folded.length() - 1; i++) {
            shifts[folded.charAt(i) & TABLE_MASK] = folded.length() - 1 - i;
        }
    }

    public String folded() {
        return folded;
    }

    @Override
    public boolean test(String text) {
        return indexIn(text, 0) >= 0;
    }

    @Override
    public List<Span> find(String text, int limit) {
        List<Span> spans = new ArrayList<>();
        for (int at = indexIn(text, 0); at >= 0 && spans.size() < limit; at = indexIn(text, at + folded.length())) {
            spans.add(new Span(at, at + folded.length()));
        }
        return spans;
    }

    @Override
    public List<List<String>> requiredText() {
        return List.of(List.of(folded));
    }

    private int indexIn(String text, int from) {
        int last = folded.length() - 1;
        char lastChar = folded.charAt(last);
        int end = from + last;
        while (end < text.length()) {
            char c = CaseFolding.fold(text.charAt(end));
            if (c == lastChar && standsAt(text, end - last)) {
                return end - last;
            }
            end += shifts[c & TABLE_MASK];
        }
        return -1;
    }

    boolean standsAt(String text, int start) {
        for (int i = 0; i < folded.length(); i++) {
            if (CaseFolding.fold(text.charAt(start + i)) != folded.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
