package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.container.Storage;
import dev.servicescope.internal.parser.encoding.LineDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A large log as logcat wrote it, whose text can be searched as bytes without reading it as a capture. */
public final class PlainLog implements AutoCloseable {
    private static final int HEAD = 16 << 10;

    /** @param line counted from 1; 0 when numbers were not asked for */
    public record Hit(int line, String text) {}

    private record Found(List<Hit> hits, int lineFeeds, boolean cut) {}

    private final String name;
    private final Storage storage;
    private final Content content;
    private final LineDecoder decoder;

    private PlainLog(String name, Storage storage, Content content) {
        this.name = name;
        this.storage = storage;
        this.content = content;
        decoder = new LineDecoder(content);
    }

    /** Null for any other file, and for one that cannot be read: reading it as a capture says why. */
    public static @Nullable PlainLog open(String name, Path path) {
        Storage storage = new Storage();
        PlainLog log = null;
        try {
            if (Files.isRegularFile(path) && Files.size(path) > Chunk.BYTES) {
                Content content = storage.open(name, path);
                log = holdsOnlyLogLines(content.head(HEAD)) ? new PlainLog(name, storage, content) : null;
            }
            return log;
        } catch (IOException | UncheckedIOException unreadable) {
            return null;
        } finally {
            if (log == null) {
                storage.close();
            }
        }
    }

    private static boolean holdsOnlyLogLines(byte[] head) {
        LineView view = new LineView();
        int entries = 0;
        for (int start = 0, at = 0; at < head.length; at++) {
            if (head[at] == 0) {
                return false;
            } else if (head[at] == '\n') {
                if (view.look(head, start, at, false)) {
                    entries++;
                } else if (!view.startsWith("--------- ")) {
                    return false;
                }
                start = at + 1;
            }
        }
        return entries > 1;
    }

    /**
     * Hands over the lines that pass a test, in file order.
     *
     * @param words lower-case ASCII, of which a line that passes holds at least one; empty where none is known
     * @param test is called from several threads
     */
    public void search(
            List<String> words,
            Predicate<String> test,
            boolean numbered,
            int threads,
            Consumer<Hit> receiver,
            Consumer<String> warnings) {
        WordFinder finder = new WordFinder(words);
        int pieces = (int) ((content.size() + Chunk.BYTES - 1) / Chunk.BYTES);
        int[] linesAbove = {0};
        boolean[] cut = {false};
        try (Workers workers = new Workers(threads)) {
            byte[][] ring = new byte[workers.ahead()][1 + Chunk.BYTES + Limits.LINE_BYTES + 1];
            workers.inOrder(
                    pieces,
                    piece -> searchPiece((long) piece * Chunk.BYTES, ring[piece % ring.length], finder, test, numbered),
                    found -> {
                        for (Hit hit : found.hits()) {
                            receiver.accept(numbered ? new Hit(linesAbove[0] + hit.line(), hit.text()) : hit);
                        }
                        linesAbove[0] += found.lineFeeds();
                        cut[0] |= found.cut();
                    });
        } catch (UncheckedIOException e) {
            throw new UnusableInputException(name, String.valueOf(e.getMessage()), e);
        }
        if (cut[0]) {
            warnings.accept(name + ": only the first " + (Limits.LINE_BYTES >> 10) + " KiB of a line are searched");
        }
    }

    /** Searches the lines that begin in one stretch of the file. */
    private Found searchPiece(long from, byte[] bytes, WordFinder finder, Predicate<String> test, boolean numbered) {
        // One byte before the stretch shows whether a line begins with it.
        long base = Math.max(0, from - 1);
        int filled = (int) Math.min(bytes.length, content.size() - base);
        content.read(base, bytes, 0, filled);
        int limit = (int) Math.min(from + Chunk.BYTES - base, filled);
        int first = from == 0 ? 0 : lineEnd(bytes, 0, filled) + 1;
        int end = first >= limit ? first : Math.min(filled, lineEnd(bytes, limit - 1, filled) + 1);
        boolean cut = end == bytes.length;
        List<Hit> hits = new ArrayList<>();
        int lineFeeds = 0;
        int counted = first;
        for (int next = first, at = finder.next(bytes, next, end); at < end; at = finder.next(bytes, next, end)) {
            int start = at;
            while (start > next && bytes[start - 1] != '\n') {
                start--;
            }
            next = lineEnd(bytes, at, end) + 1;
            cut |= next - 1 - start > Limits.LINE_BYTES;
            String text = decoder.decodeLine(bytes, start, Math.min(next - 1, start + Limits.LINE_BYTES));
            if (test.test(text)) {
                lineFeeds += numbered ? countLineFeeds(bytes, counted, start) : 0;
                counted = start;
                hits.add(new Hit(numbered ? lineFeeds + 1 : 0, text));
            }
        }
        // The last line is counted here even when its line feed lies beyond the buffer.
        int lines = numbered && first < limit ? lineFeeds + countLineFeeds(bytes, counted, end - 1) + 1 : 0;
        return new Found(hits, lines, cut);
    }

    private static int lineEnd(byte[] bytes, int from, int end) {
        int at = from;
        while (at < end && bytes[at] != '\n') {
            at++;
        }
        return at;
    }

    private static int countLineFeeds(byte[] bytes, int from, int end) {
        int count = 0;
        for (int at = from; at < end; at++) {
            if (bytes[at] == '\n') {
                count++;
            }
        }
        return count;
    }

    @Override
    public void close() {
        storage.close();
    }
}
