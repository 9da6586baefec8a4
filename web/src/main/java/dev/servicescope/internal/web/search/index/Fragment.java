package dev.servicescope.internal.web.search.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * A word of the text searched for.
 *
 * @param startsWord something else stands before it, so a line's word must begin with it; likewise {@code endsWord}
 */
record Fragment(BytesRef bytes, boolean startsWord, boolean endsWord) {
    static List<Fragment> of(String folded) {
        List<Fragment> fragments = new ArrayList<>();
        WordWalker words = new WordWalker();
        words.reset(folded);
        while (words.next()) {
            BytesRef word = new BytesRef();
            words.word(word);
            fragments.add(new Fragment(BytesRef.deepCopyOf(word), !words.beginsText(), !words.endsText()));
        }
        return fragments;
    }

    /** The first term that could match. Digits sort before all letters. */
    BytesRef firstTerm() {
        return startsWord ? bytes : new BytesRef(isDigits(bytes) ? "0" : "a");
    }

    /** Whether neither this term nor any after it can match. */
    boolean isPassedBy(BytesRef term) {
        if (!startsWord) {
            return isDigits(term) != isDigits(bytes);
        }
        return endsWord ? !term.bytesEquals(bytes) : !StringHelper.startsWith(term, bytes);
    }

    boolean isIn(BytesRef term) {
        int last = term.offset + term.length - bytes.length;
        for (int at = endsWord ? last : term.offset; at >= term.offset && at <= last; at++) {
            if (term.bytes[at] == bytes.bytes[0]
                    && Arrays.equals(term.bytes, at, at + bytes.length, bytes.bytes, 0, bytes.length)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isDigits(BytesRef word) {
        return word.bytes[word.offset] >= '0' && word.bytes[word.offset] <= '9';
    }
}
