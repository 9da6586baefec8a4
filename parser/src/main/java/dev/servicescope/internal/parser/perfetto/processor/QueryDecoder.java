package dev.servicescope.internal.parser.perfetto.processor;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the {@code QueryResult} messages of one query into rows. */
final class QueryDecoder {
    private final RowSink rows;
    private final List<String> columns = new ArrayList<>();
    private final List<@Nullable Object> cells = new ArrayList<>();
    private String error = "";
    private boolean announced;
    private boolean complete;

    QueryDecoder(RowSink rows) {
        this.rows = rows;
    }

    void read(CodedInputStream result) throws IOException {
        List<ByteString> batches = new ArrayList<>();
        for (int tag = result.readTag(); tag != 0; tag = result.readTag()) {
            switch (WireFormat.getTagFieldNumber(tag)) {
                case 1 -> columns.add(result.readString());
                case 2 -> error = result.readString();
                case 3 -> batches.add(result.readBytes());
                default -> result.skipField(tag);
            }
        }
        if (!error.isEmpty()) {
            return;
        }
        if (!announced) {
            announced = true;
            rows.columns(List.copyOf(columns));
        }
        for (ByteString batch : batches) {
            readBatch(batch.newCodedInput());
        }
    }

    /** Reports a failed query only now, so that the processor ends its answer and can take another. */
    void finish() {
        if (!error.isEmpty()) {
            throw new TraceProcessorException(error.strip());
        }
        if (!complete) {
            throw RpcClient.notUnderstood();
        }
    }

    /** A batch lists each cell's type, and then the values of each type apart. */
    private void readBatch(CodedInputStream batch) throws IOException {
        ByteString types = ByteString.EMPTY;
        CodedInputStream integers = ByteString.EMPTY.newCodedInput();
        CodedInputStream reals = ByteString.EMPTY.newCodedInput();
        Deque<byte[]> blobs = new ArrayDeque<>();
        Texts texts = new Texts(new byte[0]);
        for (int tag = batch.readTag(); tag != 0; tag = batch.readTag()) {
            switch (WireFormat.getTagFieldNumber(tag)) {
                case 1 -> types = batch.readBytes();
                case 2 -> integers = batch.readBytes().newCodedInput();
                case 3 -> reals = batch.readBytes().newCodedInput();
                case 4 -> blobs.add(batch.readByteArray());
                case 5 -> texts = new Texts(batch.readByteArray());
                case 6 -> complete = batch.readBool();
                default -> batch.skipField(tag);
            }
        }
        for (int i = 0; i < types.size(); i++) {
            switch (types.byteAt(i)) {
                case 1 -> cells.add(null);
                case 2 -> cells.add(integers.readInt64());
                case 3 -> cells.add(reals.readDouble());
                case 4 -> cells.add(texts.next());
                case 5 -> cells.add(blobs.poll());
                default -> throw RpcClient.notUnderstood();
            }
            if (cells.size() == columns.size()) {
                rows.row(new Row(new ArrayList<>(cells)));
                cells.clear();
            }
        }
    }

    /** A run of strings, each ended by a NUL. */
    private static final class Texts {
        private final byte[] bytes;
        private int position;

        Texts(byte[] bytes) {
            this.bytes = bytes;
        }

        String next() {
            for (int start = position; position < bytes.length; ) {
                if (bytes[position++] == 0) {
                    return new String(bytes, start, position - 1 - start, StandardCharsets.UTF_8);
                }
            }
            throw RpcClient.notUnderstood();
        }
    }
}
