package dev.servicescope.internal.web.search.index;

import dev.servicescope.internal.web.search.corpus.Entry;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Feeds an entry's words to Lucene. */
final class WordStream extends TokenStream {
    static final String FIELD = "words";

    /** The term of an entry that its words do not describe in full, which every search must therefore read. */
    static final String IRREGULAR = "!";

    private static final int MAX_WORD = 1_000;

    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final Words words = new Words();
    private boolean irregular;

    void read(Entry entry) {
        String message = entry.message();
        String text = entry.text();
        words.reset(text);
        irregular = !text.endsWith(message) && !text.contains(message);
    }

    @Override
    public boolean incrementToken() {
        clearAttributes();
        if (irregular) {
            irregular = false;
            term.append(IRREGULAR);
        } else if (!words.next()) {
            return false;
        } else if (words.length() > MAX_WORD) {
            term.append(IRREGULAR);
        } else {
            words.copyFolded(term.resizeBuffer(words.length()));
            term.setLength(words.length());
        }
        return true;
    }
}
