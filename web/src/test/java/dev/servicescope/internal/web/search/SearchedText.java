package dev.servicescope.internal.web.search;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.build.Replay;
import dev.servicescope.internal.web.search.corpus.Attribution;
import dev.servicescope.internal.web.search.corpus.LineCorpus;
import dev.servicescope.internal.web.search.index.WordIndex;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** A log, read and ready to search. */
record SearchedText(Capture capture, LineCorpus lines) implements AutoCloseable {
    static SearchedText of(String text) {
        Input input = new Input.Streamed("log.txt", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        Capture capture =
                CaptureReader.read(List.of(input), ReadOptions.defaults().withEveryText());
        History history = Replay.run(capture);
        return new SearchedText(capture, new LineCorpus(capture.sources(), Attribution.of(capture, history)));
    }

    Searcher scanning() {
        return new Searcher(lines, capture.clock());
    }

    WordIndex index(Path folder) throws IOException {
        WordIndex.build(lines, folder, done -> {});
        return WordIndex.open(folder, lines.size());
    }

    static int[] rows(Searcher searcher, String query) throws IOException {
        return searcher.search(query, TimeLimit.NONE).page(0, Integer.MAX_VALUE);
    }

    @Override
    public void close() {
        capture.close();
    }
}
