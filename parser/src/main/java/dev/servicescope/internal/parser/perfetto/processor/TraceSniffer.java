package dev.servicescope.internal.parser.perfetto.processor;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a trace from its first bytes. */
public final class TraceSniffer {
    static final String PERFETTO = "perfetto";
    static final String SYSTRACE = "systrace";

    private static final int TEXT_HEAD = 2_048;

    private TraceSniffer() {}

    /** {@code perfetto}, {@code systrace} or null. */
    public static @Nullable String format(byte[] head, int length) {
        // A trace's first byte is also a line feed, so text that opens with an empty line gets this far.
        if (length > 2 && head[0] == 0x0A && hasBinaryByte(head, length)) {
            return Packets.areOfATrace(head, length) ? PERFETTO : null;
        }
        String text = new String(head, 0, Math.min(length, TEXT_HEAD), StandardCharsets.ISO_8859_1);
        boolean systrace = text.startsWith("# tracer: ")
                || text.startsWith("TRACE:\n# tracer: ")
                || text.startsWith("TRACE:\nx\u009c") // atrace -z
                || (text.startsWith("capturing trace...") && text.contains("\nTRACE:"))
                || (text.startsWith("<!DOCTYPE html>") && text.contains("<title>Android System Trace</title>"));
        return systrace ? SYSTRACE : null;
    }

    private static boolean hasBinaryByte(byte[] head, int length) {
        for (int i = 0; i < Math.min(length, TEXT_HEAD); i++) {
            if (head[i] >= 0 && head[i] < '\t') {
                return true;
            }
        }
        return false;
    }

    /** Bugreports hold many other protobuf files, so well-formed packets are not enough. */
    private static final class Packets implements MessageFraming.Receiver {
        private static final int FTRACE_EVENTS = 1 << 3 | 2;
        private static final int PROCESS_TREE = 2 << 3 | 2;
        private static final int TRUSTED_UID = 3 << 3;
        private static final int CLOCK_SNAPSHOT = 6 << 3 | 2;
        private static final int SEQUENCE_ID = 10 << 3;
        private static final int TRACK_EVENT = 11 << 3 | 2;
        private static final int TRACE_CONFIG = 33 << 3 | 2;
        private static final int ZLIB_PACKETS = 50 << 3 | 2;
        private static final int TRACK_DESCRIPTOR = 60 << 3 | 2;
        private static final int ZSTD_PACKETS = 133 << 3 | 2;

        private int telling;

        static boolean areOfATrace(byte[] head, int length) {
            Packets packets = new Packets();
            MessageFraming.Scan scan = MessageFraming.scan(head, length, packets);
            if (scan.broken()) {
                return packets.telling >= 3;
            }
            return packets.telling > 0 || (scan.end() == 0 && opensLongPacket(head, length));
        }

        /** Compressed packets and ftrace bundles can be longer than the head. */
        private static boolean opensLongPacket(byte[] head, int length) {
            CodedInputStream in = CodedInputStream.newInstance(head, 1, length - 1);
            try {
                in.readUInt32();
                int tag = in.readTag();
                in.readUInt32();
                return tag == ZLIB_PACKETS || tag == ZSTD_PACKETS || (tag == FTRACE_EVENTS && opensBundle(in));
            } catch (IOException e) {
                return false;
            }
        }

        @Override
        public void accept(byte[] bytes, int offset, int length) throws IOException {
            CodedInputStream packet = CodedInputStream.newInstance(bytes, offset, length);
            Set<Integer> tags = new HashSet<>();
            boolean tells = false;
            for (int tag = packet.readTag(); tag != 0; tag = packet.readTag()) {
                tags.add(tag);
                if (WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                    tells |= isTraceData(tag, packet.readBytes());
                } else {
                    packet.skipField(tag);
                }
            }
            boolean written =
                    tags.contains(TRUSTED_UID) || tags.contains(TRACK_EVENT) || tags.contains(TRACK_DESCRIPTOR);
            if (tells || (written && tags.contains(SEQUENCE_ID))) {
                telling++;
            }
        }

        private static boolean isTraceData(int tag, ByteString data) {
            CodedInputStream in = data.newCodedInput();
            try {
                return switch (tag) {
                    case ZLIB_PACKETS, ZSTD_PACKETS, TRACE_CONFIG -> true;
                    case FTRACE_EVENTS -> opensBundle(in);
                    case CLOCK_SNAPSHOT, PROCESS_TREE -> opensNumberedEntry(in, 1);
                    default -> false;
                };
            } catch (IOException e) {
                return false;
            }
        }

        /** A CPU's number, then an event that begins with its time. */
        private static boolean opensBundle(CodedInputStream in) throws IOException {
            return in.readTag() == 1 << 3 && in.readUInt32() < 1_024 && opensNumberedEntry(in, 2);
        }

        private static boolean opensNumberedEntry(CodedInputStream in, int field) throws IOException {
            return in.readTag() == (field << 3 | 2) && in.readUInt32() > 0 && in.readTag() == 1 << 3;
        }
    }
}
