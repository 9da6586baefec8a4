package dev.servicescope.internal.web.search.index;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.web.search.corpus.Entry;
import dev.servicescope.internal.web.search.corpus.Fields;
import dev.servicescope.internal.web.search.corpus.Trait;
import dev.servicescope.internal.web.search.query.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.jspecify.annotations.Nullable;

/** The time and the fields of every entry, so that filters and counts decode no line. */
public final class Columns {
    private static final String FILE = "columns";

    private final long[] micros;
    private final int[] fieldIds;
    private final List<Fields> distinct = new ArrayList<>();
    private final Map<Fields, Integer> idsWhileBuilding = new ConcurrentHashMap<>();

    Columns(int size) {
        micros = new long[size];
        fieldIds = new int[size];
    }

    /** Several threads may set entries at once. */
    void set(int index, Entry entry) {
        micros[index] = entry.micros();
        Integer known = idsWhileBuilding.get(entry.fields());
        fieldIds[index] = known != null ? known : idsWhileBuilding.computeIfAbsent(entry.fields(), this::add);
    }

    private synchronized int add(Fields fields) {
        distinct.add(fields);
        return distinct.size() - 1;
    }

    int size() {
        return micros.length;
    }

    public long micros(int index) {
        return micros[index];
    }

    public BitSet select(Query.During term, BitSet among) {
        return keep(among, index -> term.includes(micros[index]));
    }

    public BitSet select(Query.Field term, BitSet among) {
        boolean[] passes = new boolean[distinct.size()];
        for (int id = 0; id < passes.length; id++) {
            passes[id] = term.test().test(distinct.get(id));
        }
        return keep(among, index -> passes[fieldIds[index]]);
    }

    private static BitSet keep(BitSet among, IntPredicate test) {
        long[] words = among.toLongArray();
        for (int word = 0; word < words.length; word++) {
            for (long left = words[word]; left != 0; left &= left - 1) {
                if (!test.test(word * Long.SIZE + Long.numberOfTrailingZeros(left))) {
                    words[word] &= ~Long.lowestOneBit(left);
                }
            }
        }
        return BitSet.valueOf(words);
    }

    /** Reports each value of the fields among some entries, with the number that have it. */
    public void count(BitSet among, java.util.function.ObjIntConsumer<Fields> counted) {
        int[] counts = new int[distinct.size()];
        among.stream().forEach(index -> counts[fieldIds[index]]++);
        for (int id = 0; id < counts.length; id++) {
            if (counts[id] > 0) {
                counted.accept(distinct.get(id), counts[id]);
            }
        }
    }

    void write(Directory directory) throws IOException {
        try (IndexOutput out = directory.createOutput(FILE, IOContext.DEFAULT)) {
            out.writeVInt(size());
            out.writeVInt(distinct.size());
            for (Fields fields : distinct) {
                write(out, fields);
            }
            for (long time : micros) {
                out.writeLong(time);
            }
            for (int id : fieldIds) {
                out.writeInt(id);
            }
            CodecUtil.writeFooter(out);
        }
    }

    static Columns read(Directory directory) throws IOException {
        try (IndexInput in = directory.openInput(FILE, IOContext.DEFAULT)) {
            CodecUtil.checksumEntireFile(in);
            Columns columns = new Columns(in.readVInt());
            for (int left = in.readVInt(); left > 0; left--) {
                columns.distinct.add(readFields(in));
            }
            in.readLongs(columns.micros, 0, columns.size());
            in.readInts(columns.fieldIds, 0, columns.size());
            return columns;
        }
    }

    private static void write(DataOutput out, Fields fields) throws IOException {
        Level level = fields.level();
        writeOptional(out, fields.tag());
        writeOptional(out, level == null ? null : level.name());
        out.writeInt(fields.pid());
        out.writeInt(fields.tid());
        writeOptional(out, fields.process());
        writeOptional(out, fields.section());
        writeOptional(out, fields.dumpsys());
        out.writeSetOfStrings(Set.copyOf(fields.services()));
        out.writeSetOfStrings(fields.traits().stream().map(Trait::name).collect(Collectors.toSet()));
    }

    private static Fields readFields(DataInput in) throws IOException {
        String tag = readOptional(in);
        String level = readOptional(in);
        return new Fields(
                tag,
                level == null ? null : Level.valueOf(level),
                in.readInt(),
                in.readInt(),
                readOptional(in),
                readOptional(in),
                readOptional(in),
                List.copyOf(in.readSetOfStrings()),
                in.readSetOfStrings().stream().map(Trait::valueOf).collect(Collectors.toUnmodifiableSet()));
    }

    private static void writeOptional(DataOutput out, @Nullable String text) throws IOException {
        out.writeByte((byte) (text == null ? 0 : 1));
        if (text != null) {
            out.writeString(text);
        }
    }

    private static @Nullable String readOptional(DataInput in) throws IOException {
        return in.readByte() == 0 ? null : in.readString().intern();
    }
}
