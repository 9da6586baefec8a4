package dev.servicescope.internal.web.search.index;

import dev.servicescope.internal.web.search.corpus.Corpus;
import dev.servicescope.internal.web.search.query.Query;
import dev.servicescope.internal.web.search.query.Substring;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.logging.Logger;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;

/**
 * One Lucene document per entry, holding its words. A part of a word is found by walking the dictionary, which in a
 * log is tiny beside the text.
 */
public final class WordIndex implements Closeable {
    // On JDKs newer than itself Lucene logs advice about vector search, which is not used here.
    private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");
    private static final int FRAGMENTS_LOOKED_UP = 6;

    static {
        LUCENE_LOG.setLevel(java.util.logging.Level.SEVERE);
    }

    private final DirectoryReader reader;
    private final Columns columns;
    private final BitSet irregular;

    private WordIndex(DirectoryReader reader, Columns columns) throws IOException {
        this.reader = reader;
        this.columns = columns;
        this.irregular = entriesWith(new Fragment(new BytesRef(WordStream.IRREGULAR), true, true));
    }

    /** @param progress told how many entries are done, by one thread at a time; it may throw to give up */
    public static void build(Corpus corpus, Path folder, IntConsumer progress) throws IOException {
        new IndexBuild(corpus, folder, progress).run();
    }

    /** @throws IOException when the index is missing or damaged, or does not hold {@code size} entries */
    public static WordIndex open(Path folder, int size) throws IOException {
        Directory directory = new NIOFSDirectory(folder);
        DirectoryReader reader = null;
        try {
            Columns columns = Columns.read(directory);
            reader = DirectoryReader.open(directory);
            for (LeafReaderContext leaf : reader.leaves()) {
                leaf.reader().checkIntegrity();
            }
            if (reader.maxDoc() != size || columns.size() != size) {
                throw new CorruptIndexException("the index is of another capture", folder.toString());
            }
            return new WordIndex(reader, columns);
        } catch (IOException | RuntimeException e) {
            // Lucene reports some damage as an unknown codec or an offset out of range.
            IOUtils.closeWhileHandlingException(reader, directory);
            throw new IOException("unusable index in " + folder, e);
        }
    }

    public Columns columns() {
        return columns;
    }

    /** The entries that match for certain, and those that have to be read to tell. No other entry matches. */
    public record Candidates(BitSet certain, BitSet possible) {}

    public Candidates candidates(Query.Text term, BitSet among) throws IOException {
        BitSet found = new BitSet();
        for (List<String> required : term.pattern().requiredText()) {
            found.or(containingAll(required, among));
        }
        BitSet unsure = (BitSet) irregular.clone();
        unsure.and(among);
        if (isOneWord(term)) {
            unsure.andNot(found);
            return new Candidates(found, unsure);
        }
        found.or(unsure);
        return new Candidates(new BitSet(), found);
    }

    private static boolean isOneWord(Query.Text term) {
        if (term.messageOnly() || !(term.pattern() instanceof Substring substring)) {
            return false;
        }
        List<Fragment> fragments = Fragment.of(substring.folded());
        return fragments.size() == 1
                && !fragments.get(0).startsWord()
                && !fragments.get(0).endsWord();
    }

    private BitSet containingAll(List<String> required, BitSet among) throws IOException {
        List<Fragment> longest = required.stream()
                .flatMap(text -> Fragment.of(text).stream())
                .distinct()
                .sorted(Comparator.comparingInt(fragment -> -fragment.bytes().length))
                .limit(FRAGMENTS_LOOKED_UP)
                .toList();
        BitSet found = (BitSet) among.clone();
        for (Fragment fragment : longest) {
            if (!found.isEmpty()) {
                found.and(entriesWith(fragment));
            }
        }
        return found;
    }

    private BitSet entriesWith(Fragment fragment) throws IOException {
        FixedBitSet found = new FixedBitSet(reader.maxDoc());
        for (LeafReaderContext leaf : reader.leaves()) {
            TermsEnum terms = Terms.getTerms(leaf.reader(), WordStream.FIELD).iterator();
            BytesRef term = terms.seekCeil(fragment.firstTerm()) == TermsEnum.SeekStatus.END ? null : terms.term();
            PostingsEnum entries = null;
            for (; term != null && !fragment.isPassedBy(term); term = terms.next()) {
                if (fragment.isIn(term)) {
                    entries = terms.postings(entries, PostingsEnum.NONE);
                    while (entries.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
                        found.set(leaf.docBase + entries.docID());
                    }
                }
            }
        }
        return BitSet.valueOf(found.getBits());
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(reader, reader.directory());
    }
}
