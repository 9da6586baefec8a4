package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.logcat.Transcript;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Scans the files of one capture. */
public final class TextScanner {
    private static final int CHUNKS_BETWEEN_REPORTS = 32;

    private final Interest interest;
    private final Predicate<String> wantsSection;
    private final Workers workers;
    private final Consumer<String> progress;
    private long lines;

    public TextScanner(Interest interest, Predicate<String> wantsSection, Workers workers, Consumer<String> progress) {
        this.interest = interest;
        this.wantsSection = wantsSection;
        this.workers = workers;
        this.progress = progress;
    }

    public ScannedText scan(String name, Transcript transcript) {
        Content content = transcript.content();
        Outline outline = new Outline(transcript, interest, wantsSection);
        int pieces = (int) ((content.size() + Chunk.BYTES - 1) / Chunk.BYTES);
        Chunk[] ring = new Chunk[Math.min(pieces, workers.ahead())];
        for (int slot = 0; slot < ring.length; slot++) {
            ring[slot] = new Chunk(content, interest);
        }
        int[] done = {0};
        workers.inOrder(pieces, piece -> ring[piece % ring.length].scan((long) piece * Chunk.BYTES), chunk -> {
            lines += chunk.count;
            if (lines > Limits.LINES) {
                throw new UnusableInputException(name, "more than the limit of " + Limits.LINES + " lines");
            }
            outline.add(chunk);
            if (++done[0] % CHUNKS_BETWEEN_REPORTS == 0) {
                progress.accept("Reading " + name + ": " + done[0] * 100 / pieces + "%");
            }
        });
        return new ScannedText(name, transcript, outline);
    }
}
