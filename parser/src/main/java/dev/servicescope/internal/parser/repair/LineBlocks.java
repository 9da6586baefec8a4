package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.container.Content;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Reads a file as blocks of whole lines, so that a large one is never in memory at once. */
final class LineBlocks {
    private static final int BLOCK_BYTES = 2 << 20;
    private static final int HEAD_BYTES = 32 << 10;
    private static final int WINDOWS = 4;
    private static final int WINDOW_BYTES = 8 << 10;

    private final Content content;
    private long position;
    private int number = 1;

    /** The blocks still to be read backwards, last on top. */
    private final Deque<Place> earlier = new ArrayDeque<>();

    private record Place(long position, int number) {}

    /** @param backwards the last block comes first; the lines of each block are in order either way */
    LineBlocks(Content content, boolean backwards) {
        this.content = content;
        while (backwards && position < content.size()) {
            earlier.push(new Place(position, number));
            read(BLOCK_BYTES);
        }
    }

    static boolean sampleIsWhole(Content content) {
        return content.size() <= HEAD_BYTES + WINDOWS * WINDOW_BYTES;
    }

    /** All of a small file; of a larger one, its start and a few later stretches with an empty line before each. Those have no numbers. */
    static List<PastedLine> sample(Content content) {
        LineBlocks blocks = new LineBlocks(content, false);
        if (sampleIsWhole(content)) {
            return blocks.next();
        }
        List<PastedLine> sample = blocks.read(HEAD_BYTES);
        for (int window = 1; window <= WINDOWS; window++) {
            blocks.position = HEAD_BYTES + (content.size() - HEAD_BYTES) * window / WINDOWS - WINDOW_BYTES;
            List<PastedLine> lines = blocks.read(WINDOW_BYTES);
            lines.replaceAll(PastedLine::unnumbered);
            lines.set(0, PastedLine.of("", 0));
            sample.addAll(lines);
        }
        return sample;
    }

    boolean hasNext() {
        return position < content.size() || !earlier.isEmpty();
    }

    List<PastedLine> next() {
        Place place = earlier.poll();
        if (place == null) {
            return read(BLOCK_BYTES);
        }
        position = place.position;
        number = place.number;
        List<PastedLine> lines = read(BLOCK_BYTES);
        position = content.size();
        return lines;
    }

    private List<PastedLine> read(int limit) {
        byte[] bytes = new byte[(int) Math.min(limit, content.size() - position)];
        content.read(position, bytes, 0, bytes.length);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int lastFeed = text.lastIndexOf('\n');
        int end = lastFeed < 0 || position + bytes.length == content.size() ? text.length() : lastFeed + 1;
        position += end;
        List<PastedLine> lines = new ArrayList<>();
        for (int start = text.startsWith("\357\273\277") ? 3 : 0; start < end || lines.isEmpty(); ) {
            int feed = text.indexOf('\n', start);
            int stop = feed < 0 ? end : feed;
            int last = stop;
            while (last > start && text.charAt(last - 1) == '\r') {
                last--;
            }
            lines.add(PastedLine.of(text.substring(start, last), number));
            number += feed < 0 ? 0 : 1;
            start = stop + 1;
        }
        return lines;
    }
}
