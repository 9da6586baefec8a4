package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.capture.Source;
import java.util.Arrays;
import java.util.List;

/** Every line of every source, in the order of the files. */
public final class LineCorpus implements Corpus {
    private final List<Source> sources;
    private final int[] starts;
    private final int size;
    private final Attribution attribution;

    public LineCorpus(List<Source> all, Attribution attribution) {
        this.sources = all.stream().filter(source -> source.lineCount() > 0).toList();
        this.attribution = attribution;
        this.starts = new int[sources.size()];
        int total = 0;
        for (int i = 0; i < starts.length; i++) {
            starts[i] = total;
            total = Math.addExact(total, sources.get(i).lineCount());
        }
        this.size = total;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public LineEntry entry(int index) {
        int found = Arrays.binarySearch(starts, index);
        int source = found >= 0 ? found : -found - 2;
        return entry(sources.get(source), index - starts[source]);
    }

    public int indexOf(Source source, int row) {
        return starts[sources.indexOf(source)] + row;
    }

    public LineEntry entry(Source source, int row) {
        return new LineEntry(source, row, attribution);
    }
}
