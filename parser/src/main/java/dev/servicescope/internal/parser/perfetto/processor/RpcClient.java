package dev.servicescope.internal.parser.perfetto.processor;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;

/** Speaks Perfetto's {@code TraceProcessorRpc} over a transport. */
public final class RpcClient implements AutoCloseable {
    /** A method's number, and the fields that hold its argument and its result. */
    private enum Method {
        APPEND(1, 101, 201),
        FINALIZE(2, 0, 212),
        QUERY(3, 103, 203),
        RESET(11, 107, 0);

        final int number;
        final int argument;
        final int result;

        Method(int number, int argument, int result) {
            this.number = number;
            this.argument = argument;
            this.result = result;
        }
    }

    private interface ResultReader {
        void read(CodedInputStream result) throws IOException;
    }

    private static final int SEQUENCE = 1;
    private static final int REQUEST = 2;
    private static final int RESPONSE = 3;
    private static final int INVALID_REQUEST = 4;
    private static final int FATAL_ERROR = 5;

    /** {@code ingest_ftrace_in_raw_table = false}. */
    private static final byte[] WITHOUT_RAW_EVENTS = {2 << 3, 0};

    /** {@code ingest_ftrace_in_raw_table = true}. */
    private static final byte[] WITH_RAW_EVENTS = {2 << 3, 1};

    private static final Duration LOAD_LIMIT = Duration.ofMinutes(10);

    private final Transport transport;
    private long sequence;
    private byte[] pending = new byte[1 << 16];
    private int pendingLength;
    private boolean answered;

    public RpcClient(Transport transport) {
        this.transport = transport;
    }

    /** Drops any loaded trace. Leaving out the table of raw ftrace events saves a fifth of the memory. */
    public void reset(boolean rawEvents) {
        byte[] options = rawEvents ? WITH_RAW_EVENTS : WITHOUT_RAW_EVENTS;
        call(Method.RESET, options, options.length, LOAD_LIMIT, result -> {});
    }

    public void append(byte[] bytes, int length) {
        call(Method.APPEND, bytes, length, LOAD_LIMIT, result -> failOnError(result, 2));
    }

    public void finish() {
        call(Method.FINALIZE, new byte[0], 0, LOAD_LIMIT, result -> failOnError(result, 1));
    }

    void query(String sql, Duration limit, RowSink rows) {
        ByteString.Output arguments = ByteString.newOutput();
        try {
            CodedOutputStream out = CodedOutputStream.newInstance(arguments);
            out.writeString(1, sql);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        QueryDecoder decoder = new QueryDecoder(rows);
        call(Method.QUERY, arguments.toByteString().toByteArray(), arguments.size(), limit, decoder::read);
        decoder.finish();
    }

    private static void failOnError(CodedInputStream result, int errorField) throws IOException {
        for (int tag = result.readTag(); tag != 0; tag = result.readTag()) {
            if (WireFormat.getTagFieldNumber(tag) != errorField) {
                result.skipField(tag);
                continue;
            }
            String error = result.readString();
            if (!error.isEmpty()) {
                throw new TraceProcessorException("the trace processor cannot read it: " + error.strip());
            }
        }
    }

    private void call(Method method, byte[] argument, int length, Duration limit, ResultReader reader) {
        answered = false;
        pendingLength = 0;
        transport.exchange(request(method, argument, length), limit, fragment -> receive(fragment, method, reader));
        if (!answered || pendingLength > 0) {
            throw notUnderstood();
        }
    }

    private byte[] request(Method method, byte[] argument, int length) {
        int size = CodedOutputStream.computeInt64Size(SEQUENCE, sequence)
                + CodedOutputStream.computeEnumSize(REQUEST, method.number);
        if (method.argument != 0) {
            size += CodedOutputStream.computeUInt32Size(method.argument, length) + length;
        }
        byte[] request = new byte[CodedOutputStream.computeUInt32Size(1, size) + size];
        CodedOutputStream out = CodedOutputStream.newInstance(request);
        try {
            out.writeTag(1, WireFormat.WIRETYPE_LENGTH_DELIMITED);
            out.writeUInt32NoTag(size);
            out.writeInt64(SEQUENCE, sequence++);
            out.writeEnum(REQUEST, method.number);
            if (method.argument != 0) {
                out.writeByteArray(method.argument, argument, 0, length);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return request;
    }

    private void receive(ByteBuffer fragment, Method method, ResultReader reader) {
        int length = fragment.remaining();
        if (pending.length - pendingLength < length) {
            pending = Arrays.copyOf(pending, 2 * (pendingLength + length));
        }
        fragment.get(pending, pendingLength, length);
        pendingLength += length;
        MessageFraming.Scan scan = MessageFraming.scan(
                pending,
                pendingLength,
                (bytes, offset, size) -> readReply(CodedInputStream.newInstance(bytes, offset, size), method, reader));
        if (scan.broken()) {
            throw notUnderstood();
        }
        pendingLength -= scan.end();
        System.arraycopy(pending, scan.end(), pending, 0, pendingLength);
    }

    private void readReply(CodedInputStream reply, Method method, ResultReader reader) throws IOException {
        for (int tag = reply.readTag(); tag != 0; tag = reply.readTag()) {
            int field = WireFormat.getTagFieldNumber(tag);
            if (field == method.result) {
                reader.read(reply.readBytes().newCodedInput());
            } else if (field == RESPONSE) {
                answered = reply.readEnum() == method.number;
            } else if (field == FATAL_ERROR) {
                throw new TraceProcessorException("the trace processor failed: " + reply.readString());
            } else if (field == INVALID_REQUEST) {
                throw new TraceProcessorException("the trace processor is too old: it has no method " + method);
            } else {
                reply.skipField(tag);
            }
        }
    }

    static TraceProcessorException notUnderstood() {
        return new TraceProcessorException("the trace processor's answer is cut short, or is not Perfetto's RPC");
    }

    @Override
    public void close() {
        transport.close();
    }
}
