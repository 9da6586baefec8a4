package dev.servicescope.internal.parser.encoding;

import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.container.Storage;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Brings text into a form that can be scanned as bytes: ASCII stays ASCII, and a line feed ends a line. */
public final class Encodings {
    private Encodings() {}

    /** Whether a file that begins so is text. NUL bytes prove nothing: cut and rotated logs hold runs of them. */
    public static boolean isText(byte[] head) {
        if (wideCharset(head) != null) {
            return true;
        }
        int controls = 0;
        int others = 0;
        for (byte value : head) {
            if (value > 0 && value < ' ' && value != 0x1b && (value < '\b' || value > '\r')) {
                controls++;
            } else if (value != 0) {
                others++;
            }
        }
        return controls * 16 <= others;
    }

    /** The content itself, or a UTF-8 copy when it is UTF-16, UTF-32 or ends its lines with CR alone. */
    public static Content scannable(String name, Content content, Storage storage) {
        byte[] head = content.head(8 << 10);
        Charset wide = wideCharset(head);
        Content narrow =
                wide == null ? content : copy(content, wide, StandardCharsets.UTF_8, '\r', storage.spool(name));
        String start = new String(narrow.head(Limits.LINE_BYTES), StandardCharsets.ISO_8859_1);
        int feed = start.indexOf('\n');
        if ((feed < 0 || feed == narrow.size() - 1) && start.strip().indexOf('\r') >= 0) {
            return copy(narrow, StandardCharsets.ISO_8859_1, StandardCharsets.ISO_8859_1, '\n', storage.spool(name));
        }
        return narrow;
    }

    private static Content copy(Content content, Charset from, Charset to, char forReturn, Storage.Spool spool) {
        try (Reader reader = new InputStreamReader(content.stream(), from);
                Writer writer = new OutputStreamWriter(spool, to)) {
            char[] buffer = new char[1 << 14];
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    buffer[i] = buffer[i] == '\r' ? forReturn : buffer[i];
                }
                writer.write(buffer, 0, count);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return spool.finish();
    }

    private static @Nullable Charset wideCharset(byte[] head) {
        String mark = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
        if (mark.equals("\377\376\0\0") || mark.equals("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        } else if (mark.startsWith("\377\376") || mark.startsWith("\376\377")) {
            return StandardCharsets.UTF_16;
        }
        int little = 0;
        int big = 0;
        for (int i = 0; i + 1 < head.length; i += 2) {
            little += head[i] >= '\t' && head[i + 1] == 0 ? 1 : 0;
            big += head[i] == 0 && head[i + 1] >= '\t' ? 1 : 0;
        }
        if (Math.max(little, big) * 4 <= head.length) {
            return null;
        }
        return little > big ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
}
