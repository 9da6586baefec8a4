package dev.servicescope.internal.parser.container;

import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a capture's bytes: its open files, and unpacked data in memory or, past an allowance, in one scratch file. */
public final class Storage implements AutoCloseable {
    private static final int BLOCK = 1 << 18;

    private final List<RandomAccessFile> files = new ArrayList<>();
    private long allowance = Math.min(96L << 20, Runtime.getRuntime().maxMemory() / 8);
    private @Nullable RandomAccessFile scratch;
    private @Nullable Path undeleted;

    /** A large file stays open; a small one is copied, so that a folder of thousands needs few descriptors. */
    public Content open(String name, Path path) throws IOException {
        if (Files.size(path) < BLOCK) {
            try (InputStream stream = Files.newInputStream(path)) {
                return keep(name, stream);
            }
        }
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
        files.add(file);
        if (file.length() > Limits.BYTES) {
            throw tooLarge(name);
        }
        return new FileContent(file, file.length());
    }

    Content keep(String name, InputStream stream) throws IOException {
        Spool spool = new Spool(name);
        stream.transferTo(spool);
        return spool.finish();
    }

    public Spool spool(String name) {
        return new Spool(name);
    }

    private static UnusableInputException tooLarge(String name) {
        return new UnusableInputException(name, "larger than the limit of 4 GiB");
    }

    private RandomAccessFile scratch() throws IOException {
        if (scratch == null) {
            Path path = Files.createTempFile("servicescope", ".tmp");
            scratch = new RandomAccessFile(path.toFile(), "rw");
            files.add(scratch);
            // Unlinked at once where the system allows it, so that not even a killed process leaves it behind.
            if (!path.toFile().delete()) {
                undeleted = path;
            }
        }
        return scratch;
    }

    @Override
    public void close() {
        try {
            for (RandomAccessFile file : files) {
                file.close();
            }
            if (undeleted != null) {
                Files.deleteIfExists(undeleted);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Collects written bytes into a {@link Content}. */
    public final class Spool extends OutputStream {
        private final String name;
        private final List<Block> blocks = new ArrayList<>();
        private byte[] pending = new byte[1 << 13];
        private int filled;
        private long size;

        private Spool(String name) {
            this.name = name;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            size += length;
            if (size > Limits.BYTES) {
                throw tooLarge(name);
            }
            for (int done = 0; done < length; ) {
                if (filled == BLOCK) {
                    store();
                } else if (filled == pending.length) {
                    pending = Arrays.copyOf(pending, BLOCK);
                }
                int count = Math.min(length - done, pending.length - filled);
                System.arraycopy(bytes, offset + done, pending, filled, count);
                filled += count;
                done += count;
            }
        }

        private void store() {
            if (filled <= allowance) {
                allowance -= filled;
                blocks.add(new InMemory(Arrays.copyOf(pending, filled)));
            } else {
                try {
                    RandomAccessFile file = scratch();
                    long start = file.length();
                    file.seek(start);
                    file.write(pending, 0, filled);
                    blocks.add(new Spilled(new FileContent(file, start + filled), start));
                } catch (IOException e) {
                    throw new UnusableInputException(name, "cannot unpack into the temp folder: " + e.getMessage(), e);
                }
            }
            filled = 0;
        }

        public Content finish() {
            store();
            return new Blocks(List.copyOf(blocks), size);
        }
    }

    private interface Block {
        void read(int position, byte[] target, int offset, int length);
    }

    private static final class InMemory implements Block {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public void read(int position, byte[] target, int offset, int length) {
            System.arraycopy(bytes, position, target, offset, length);
        }
    }

    private record Spilled(FileContent file, long start) implements Block {
        @Override
        public void read(int position, byte[] target, int offset, int length) {
            file.read(start + position, target, offset, length);
        }
    }

    private record Blocks(List<Block> blocks, long size) implements Content {
        @Override
        public void read(long position, byte[] target, int offset, int length) {
            for (int done = 0; done < length; ) {
                long at = position + done;
                int within = (int) (at % BLOCK);
                int count = Math.min(length - done, BLOCK - within);
                blocks.get((int) (at / BLOCK)).read(within, target, offset + done, count);
                done += count;
            }
        }
    }
}
