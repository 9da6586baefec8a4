package dev.servicescope.internal.parser.logcat;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.container.Storage;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * {@code logcat -B}. An entry is its payload's length and its header's size (16 bits each), pid, tid, seconds and
 * nanoseconds, from version 3 the buffer, from version 4 the uid, and then the payload.
 */
public record BinaryLogcat(Content content) implements Transcript {
    private static final int OLDEST_HEADER = 20;
    private static final int LONGEST_PAYLOAD = 5 << 10;

    /** Whether the first entries follow one another as their lengths say. */
    public static boolean begins(byte[] head) {
        ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
        int entries = 0;
        for (int at = 0; at + OLDEST_HEADER <= head.length && entries < 3; entries++) {
            if (!isHeader(bytes, at)) {
                return entries > 1;
            }
            at += headerSize(bytes, at) + bytes.getChar(at);
        }
        return entries > 0 && head.length >= headerSize(bytes, 0) + bytes.getChar(0);
    }

    private static boolean isHeader(ByteBuffer bytes, int at) {
        int size = headerSize(bytes, at);
        return (size == OLDEST_HEADER || size == 24 || size == 28)
                && bytes.getChar(at) > 2
                && bytes.getChar(at) <= LONGEST_PAYLOAD
                && (bytes.getInt(at + 4) | bytes.getInt(at + 8)) >>> 22 == 0
                && bytes.getInt(at + 12) != 0
                && Integer.compareUnsigned(bytes.getInt(at + 16), 1_000_000_000) < 0;
    }

    private static int headerSize(ByteBuffer bytes, int at) {
        return bytes.getChar(at + 2) == 0 ? OLDEST_HEADER : bytes.getChar(at + 2);
    }

    public static BinaryLogcat read(String name, Content original, Storage storage, Consumer<String> warnings) {
        ThreadtimeWriter writer = new ThreadtimeWriter(storage.spool(name));
        byte[] entry = new byte[28 + LONGEST_PAYLOAD];
        ByteBuffer bytes = ByteBuffer.wrap(entry).order(ByteOrder.LITTLE_ENDIAN);
        long read = 0;
        try (InputStream stream = new BufferedInputStream(original.stream(), 1 << 16)) {
            while (stream.readNBytes(entry, 0, OLDEST_HEADER) == OLDEST_HEADER && isHeader(bytes, 0)) {
                int end = headerSize(bytes, 0) + bytes.getChar(0);
                if (stream.readNBytes(entry, OLDEST_HEADER, end - OLDEST_HEADER) < end - OLDEST_HEADER) {
                    break;
                }
                write(entry, headerSize(bytes, 0), end, writer);
                read += end;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (read < original.size()) {
            warnings.accept(name + ": truncated or corrupt after " + read + " bytes; the last "
                    + (original.size() - read) + " are lost");
        }
        return new BinaryLogcat(writer.finish());
    }

    private static void write(byte[] entry, int start, int end, ThreadtimeWriter writer) {
        ByteBuffer bytes = ByteBuffer.wrap(entry).order(ByteOrder.LITTLE_ENDIAN);
        int buffer = start > OLDEST_HEADER ? bytes.getInt(OLDEST_HEADER) : -1;
        // Versions 1 and 2 do not name the buffer; version 2 has a uid in its place.
        boolean eventBuffer = buffer == 2 || buffer == 5 || buffer == 6;
        boolean unsure = start < 28 && (buffer <= 0 || buffer > 7);
        BinaryEvent event = eventBuffer || unsure ? BinaryEvent.read(entry, start, end) : null;
        char level = 'I';
        String tag;
        String message;
        if (event != null) {
            tag = event.tag();
            message = event.payload();
        } else {
            int tagEnd = textEnd(entry, start + 1, end);
            int from = Math.min(tagEnd + 1, end);
            level = Level.ofPriority(entry[start] & 0xff).letter();
            tag = new String(entry, start + 1, Math.min(tagEnd - start - 1, 128), StandardCharsets.UTF_8);
            message = new String(entry, from, textEnd(entry, from, end) - from, StandardCharsets.UTF_8);
        }
        long seconds = Integer.toUnsignedLong(bytes.getInt(12));
        writer.write(seconds, bytes.getInt(16), bytes.getInt(4), bytes.getInt(8), level, tag, message);
    }

    private static int textEnd(byte[] entry, int start, int end) {
        int at = start;
        while (at < end && entry[at] != 0) {
            at++;
        }
        return at;
    }

    @Override
    public String format() {
        return "logcat-binary";
    }

    @Override
    public @Nullable Integer lineNumber(int row) {
        return null;
    }
}
