package dev.servicescope.internal.parser.container;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;

/** A file read in place. Not mapped, which would count as memory, and not a channel, which an interrupt closes. */
record FileContent(RandomAccessFile file, long size) implements Content {
    @Override
    public void read(long position, byte[] target, int offset, int length) {
        try {
            synchronized (file) {
                file.seek(position);
                file.readFully(target, offset, length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("the file was changed or closed while it was being read", e);
        }
    }
}
