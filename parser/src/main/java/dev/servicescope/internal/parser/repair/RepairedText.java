package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.container.Storage;
import dev.servicescope.internal.parser.logcat.Transcript;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The repaired lines of a file, each with its line number and its text as the file has it. */
final class RepairedText implements Transcript {
    private final Storage.Spool textSpool;
    private final Storage.Spool writtenSpool;
    private final BitSet hidden = new BitSet();
    private int[] numbers = new int[256];
    private long[] writtenEnds = new long[256];
    private int count;
    private @Nullable Content text;
    private @Nullable Content written;

    RepairedText(Storage.Spool textSpool, Storage.Spool writtenSpool) {
        this.textSpool = textSpool;
        this.writtenSpool = writtenSpool;
    }

    void add(List<PastedLine> lines) {
        StringBuilder texts = new StringBuilder();
        StringBuilder originals = new StringBuilder();
        for (PastedLine line : lines) {
            if (count == numbers.length) {
                numbers = Arrays.copyOf(numbers, count * 2);
                writtenEnds = Arrays.copyOf(writtenEnds, count * 2);
            }
            texts.append(line.text()).append('\n');
            originals.append(line.written());
            hidden.set(count, line.hidden());
            numbers[count] = line.number();
            writtenEnds[count] = writtenStart(count) + line.written().length();
            count++;
        }
        write(texts, textSpool);
        write(originals, writtenSpool);
    }

    private static void write(StringBuilder text, Storage.Spool spool) {
        byte[] bytes = text.toString().getBytes(StandardCharsets.ISO_8859_1);
        spool.write(bytes, 0, bytes.length);
    }

    RepairedText finish() {
        text = textSpool.finish();
        written = writtenSpool.finish();
        return this;
    }

    private long writtenStart(int row) {
        return row == 0 ? 0 : writtenEnds[row - 1];
    }

    @Override
    public Content content() {
        return Objects.requireNonNull(text);
    }

    @Override
    public Integer lineNumber(int row) {
        return numbers[row];
    }

    @Override
    public boolean isHidden(int row) {
        return hidden.get(row);
    }

    @Override
    public byte[] asWritten(int row) {
        byte[] bytes = new byte[(int) Math.min(writtenEnds[row] - writtenStart(row), Limits.LINE_BYTES)];
        Objects.requireNonNull(written).read(writtenStart(row), bytes, 0, bytes.length);
        return bytes;
    }
}
