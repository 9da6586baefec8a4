package dev.servicescope.internal.parser.perfetto.processor;

import java.io.IOException;

/** Finds the messages in a stream of {@code 0x0A, length, message}: the framing of both traces and the RPC. */
final class MessageFraming {
    /** Perfetto's own limit for one message. */
    static final int LARGEST = 256 << 20;

    /** Takes one whole message. */
    interface Receiver {
        void accept(byte[] bytes, int offset, int length) throws IOException;
    }

    /**
     * @param end where the last whole and accepted message ends
     * @param broken what follows is no message; otherwise more bytes may complete it
     */
    record Scan(int end, boolean broken) {}

    private MessageFraming() {}

    /** Passes on the whole messages at the start of the bytes, until the receiver rejects one by throwing. */
    static Scan scan(byte[] bytes, int length, Receiver receiver) {
        int end = 0;
        while (end < length) {
            int at = end;
            if (bytes[at++] != 0x0A) {
                return new Scan(end, true);
            }
            long size = 0;
            int shift = 0;
            do {
                if (at == length || shift > 28) {
                    return new Scan(end, shift > 28);
                }
                size |= (bytes[at] & 0x7fL) << shift;
                shift += 7;
            } while (bytes[at++] < 0);
            if (size > length - at) {
                return new Scan(end, size > LARGEST);
            }
            try {
                receiver.accept(bytes, at, (int) size);
            } catch (IOException e) {
                return new Scan(end, true);
            }
            end = at + (int) size;
        }
        return new Scan(end, false);
    }
}
