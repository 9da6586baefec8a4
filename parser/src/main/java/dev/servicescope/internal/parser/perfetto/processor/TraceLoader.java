package dev.servicescope.internal.parser.perfetto.processor;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a trace to the processor, and notes what the processor passes over in silence: an empty file, a cut, damage and
 * zstd. Only the packets' framing is read here.
 */
final class TraceLoader {
    private static final int CHUNK = 1 << 20;
    private static final int ZSTD_PACKETS = 133;
    private static final String ZSTD_ADVICE =
            "record without zstd compression, or read it with Perfetto v58 or newer through --trace-processor URL";

    private final RpcClient client;
    private final boolean readsZstd;
    private final Consumer<String> progress;
    private final List<String> warnings = new ArrayList<>();
    private byte[] buffer = new byte[CHUNK];
    private int length;
    private long loaded;
    private boolean ended;
    private int zstdPackets;

    /** @param readsZstd an external processor may be new enough to */
    TraceLoader(RpcClient client, boolean readsZstd, Consumer<String> progress) {
        this.client = client;
        this.readsZstd = readsZstd;
        this.progress = progress;
    }

    /** @param format null for one that the processor knows and {@link TraceSniffer} does not */
    record Loaded(@Nullable String format, List<String> warnings) {}

    Loaded load(InputStream stream) throws IOException {
        InputStream in = unpacked(stream);
        fill(in);
        if (length == 0) {
            throw new TraceProcessorException("the trace is empty; was the recording stopped before it was pulled?");
        }
        if (length >= 4 && ByteBuffer.wrap(buffer).getInt() == 0x28B52FFD) {
            throw new TraceProcessorException("the file is compressed with zstd; unpack it with 'zstd -d' first");
        }
        String format = TraceSniffer.format(buffer, length);
        if (TraceSniffer.PERFETTO.equals(format)) {
            sendPackets(in);
        } else {
            sendAll(in, format != null);
        }
        client.finish();
        if (zstdPackets > 0) {
            warnings.add((readsZstd ? "Perfetto before v58 skips" : "the embedded trace processor skips")
                    + " this trace's zstd-compressed packets (" + zstdPackets + ") and all the events in them; "
                    + ZSTD_ADVICE);
        }
        return new Loaded(format, warnings);
    }

    private static InputStream unpacked(InputStream stream) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(2);
        boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return gzip ? new GZIPInputStream(in, 1 << 16) : in;
    }

    /** Sends whole packets only, so that what precedes any damage is still read. */
    private void sendPackets(InputStream in) throws IOException {
        while (true) {
            MessageFraming.Scan scan = MessageFraming.scan(buffer, length, this::inspect);
            send(scan.end());
            if (scan.broken()) {
                warnings.add("the trace is damaged after " + loaded + " bytes; the events after that are missing");
                return;
            }
            if (ended) {
                if (length > 0) {
                    warnings.add("the trace is cut short, inside a packet that starts at byte " + loaded
                            + "; its last events are missing, and slices that seem unfinished may have ended");
                }
                return;
            }
            if (length == buffer.length) {
                buffer = Arrays.copyOf(buffer, 2 * length);
            }
            fill(in);
        }
    }

    private void inspect(byte[] bytes, int offset, int size) throws IOException {
        CodedInputStream packet = CodedInputStream.newInstance(bytes, offset, size);
        for (int tag = packet.readTag(); tag != 0; tag = packet.readTag()) {
            if (WireFormat.getTagFieldNumber(tag) == ZSTD_PACKETS) {
                zstdPackets++;
            }
            packet.skipField(tag);
        }
    }

    private void sendAll(InputStream in, boolean systrace) throws IOException {
        boolean lines = systrace && buffer[0] == '#';
        byte last = 0;
        while (length > 0) {
            last = buffer[length - 1];
            send(length);
            fill(in);
        }
        if (lines && last != '\n') {
            warnings.add("the trace is cut short, inside a line; its last events are missing");
        }
    }

    private void send(int count) {
        if (count > 0) {
            client.append(buffer, count);
            loaded += count;
            length -= count;
            System.arraycopy(buffer, count, buffer, 0, length);
            progress.accept("Loading the trace: " + loaded / 1_000_000 + " MB");
        }
    }

    private void fill(InputStream in) throws IOException {
        try {
            while (!ended && length < buffer.length) {
                int count = in.read(buffer, length, buffer.length - length);
                ended = count < 0;
                length += Math.max(count, 0);
            }
        } catch (EOFException | ZipException e) {
            ended = true;
            warnings.add("the compressed file is cut short or damaged; the trace's last events are missing");
        }
    }
}
