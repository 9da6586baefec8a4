package dev.servicescope.internal.web.search.index;

import dev.servicescope.internal.web.search.corpus.Entry;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.util.BytesRef;

/** Feeds an entry's words to Lucene. */
final class WordStream extends TokenStream {
    static final String FIELD = "words";

    /** The term of an entry that its words do not describe in full, which every search must therefore read. */
    static final String IRREGULAR = "!";

    private static final int MAX_WORD = 1_000;

    private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
    private final WordWalker words = new WordWalker();
    private final BytesRef word = new BytesRef();
    private final BytesRef irregularTerm = new BytesRef(IRREGULAR);
    private boolean irregular;

    void read(Entry entry) {
        String message = entry.message();
        String text = entry.text();
        words.reset(text);
        irregular = !text.contains(message);
    }

    /** Only the term changes from word to word, so once for each entry is enough. */
    @Override
    public void reset() {
        clearAttributes();
    }

    @Override
    public boolean incrementToken() {
        if (irregular) {
            irregular = false;
            term.setBytesRef(irregularTerm);
        } else if (!words.next()) {
            return false;
        } else {
            words.word(word);
            term.setBytesRef(word.length > MAX_WORD ? irregularTerm : word);
        }
        return true;
    }
}
