package dev.servicescope.internal.parser.container;

import java.io.InputStream;

/** The bytes of one file or entry. Any thread may read them. */
public interface Content {
    long size();

    /**
     * Fills part of an array; the range must lie within the content.
     *
     * @throws UncheckedIOException when the file has shrunk or is closed
     */
    void read(long position, byte[] target, int offset, int length);

    default byte[] head(int limit) {
        byte[] head = new byte[(int) Math.min(limit, size())];
        read(0, head, 0, head.length);
        return head;
    }

    default InputStream stream() {
        return new InputStream() {
            private long position;

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                int count = (int) Math.min(length, size() - position);
                if (count == 0 && length > 0) {
                    return -1;
                }
                Content.this.read(position, target, offset, count);
                position += count;
                return count;
            }
        };
    }
}
