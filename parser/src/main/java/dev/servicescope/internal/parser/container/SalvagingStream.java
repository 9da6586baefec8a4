package dev.servicescope.internal.parser.container;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.LongConsumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Ends quietly where the packed data under it is cut or corrupt, and remembers why. Never closes that stream. */
final class SalvagingStream extends InputStream {
    private final InputStream packed;
    private final LongConsumer counter;
    private final CRC32 checksum = new CRC32();
    private long count;
    private @Nullable IOException damage;

    SalvagingStream(InputStream packed, LongConsumer counter) {
        this.packed = packed;
        this.counter = counter;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        if (damage != null) {
            return -1;
        }
        try {
            int read = packed.read(target, offset, length);
            if (read > 0) {
                count += read;
                checksum.update(target, offset, read);
                counter.accept(read);
            }
            return read;
        } catch (IOException e) {
            damage = e;
            return -1;
        } catch (RuntimeException e) {
            damage = asDamage(e);
            return -1;
        }
    }

    /** Decoders meet some corrupt data with an unchecked exception. Our own, from a limit or a full disk, pass through. */
    static IOException asDamage(RuntimeException e) {
        if (e instanceof UnusableInputException || e instanceof UncheckedIOException) {
            throw e;
        }
        return new IOException("corrupt data", e);
    }

    /** GZIPInputStream looks for a further member only while this is positive. */
    @Override
    public int available() {
        return 1;
    }

    boolean damaged() {
        return damage != null;
    }

    /** Whether all of an entry was read and is not what its archive says it should be. */
    boolean contradicts(long size, long crc) {
        return damage == null && count >= size && crc >= 0 && checksum.getValue() != crc;
    }

    String loss() {
        boolean cut = damage instanceof EOFException || String.valueOf(damage).contains("Truncated");
        return (cut ? "truncated" : "corrupt") + " after " + count + " unpacked bytes; what followed is lost";
    }
}
