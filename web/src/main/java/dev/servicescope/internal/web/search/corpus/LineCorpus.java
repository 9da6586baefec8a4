package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.capture.Source;
import java.util.Arrays;
import java.util.List;

/** Every line of every source, in the order of the files. */
public final class LineCorpus implements Corpus {
    private final List<Source> sources;
    private final List<SourceOutline> outlines;
    private final List<String> names;
    private final int[] starts;
    private final int size;
    private final Attribution attribution;

    public LineCorpus(List<Source> all, Attribution attribution) {
        this.sources = all.stream().filter(source -> source.lineCount() > 0).toList();
        this.outlines = sources.stream().map(SourceOutline::of).toList();
        this.names = sources.stream().map(Source::name).toList();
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
        return new LineEntry(outlines.get(source), index - starts[source], attribution);
    }

    public int indexOf(Source source, int row) {
        return starts[names.indexOf(source.name())] + row;
    }

    public LineEntry entry(Source source, int row) {
        return entry(indexOf(source, row));
    }

    public List<SourceOutline> outlines() {
        return outlines;
    }

    /** The first line of the first file that is more than plain text, as a bugreport is among the rest of its zip. */
    public int firstRecognised() {
        return sources.stream()
                .filter(source -> !source.format().equals("text"))
                .findFirst()
                .map(source -> indexOf(source, 0))
                .orElse(0);
    }
}
