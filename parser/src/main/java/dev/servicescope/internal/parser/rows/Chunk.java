package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.encoding.Decoration;
import dev.servicescope.internal.parser.logcat.LogFormat;
import dev.servicescope.internal.parser.logcat.LogPrefix;
import dev.servicescope.internal.parser.logcat.Stamp;
import dev.servicescope.internal.parser.logcat.StampKind;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** The lines that begin in one stretch of a file, each judged on its own, so that stretches can be read in parallel. */
final class Chunk {
    static final int BYTES = 1 << 20;

    static final int LOG = 1;
    static final int BLANK = 1 << 1;
    static final int MARKUP = 1 << 2;
    /** May be a heading, or state a date or zone. */
    static final int NOTABLE = 1 << 3;

    static final int WANTED = 1 << 4;
    static final int TRIGGER = 1 << 5;
    static final int STACK = 1 << 6;
    static final int EVENT = 1 << 7;
    static final int SEVERE = 1 << 8;
    static final int INDENTED = 1 << 9;
    static final int ZONED = 1 << 10;
    static final int CUT = 1 << 11;

    /** To save time in a larger file, only its lines from WARN up are searched for triggers. */
    private static final int EVERY_LEVEL_BYTES = 32 << 20;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int FORMAT_SHIFT = 16;
    private static final int STAMP_SHIFT = 24;
    private static final List<LogFormat> FORMATS = List.of(LogFormat.values());
    private static final List<StampKind> STAMP_KINDS = List.of(StampKind.values());

    final boolean searchesEveryLevel;
    int count;
    int[] traits = new int[64];
    int[] pids = new int[64];
    long[] stamps = new long[64];

    /** Tag and thread in one number, for following a stack among other threads' lines. Only where it is severe, a trigger or like a stack's. */
    int[] writers = new int[64];

    private final Content content;
    private final Interest interest;
    private final LineView view = new LineView();
    private final byte[] bytes;
    private int[] starts = new int[65];
    private long base;

    Chunk(Content content, Interest interest) {
        this.content = content;
        this.interest = interest;
        searchesEveryLevel = content.size() <= EVERY_LEVEL_BYTES;
        bytes = new byte[(int) Math.min(content.size(), 1 + BYTES + Limits.LINE_BYTES + 1) + Long.BYTES];
    }

    Chunk scan(long from) {
        // The byte before the stretch tells whether the stretch begins at the start of a line.
        base = Math.max(0, from - 1);
        int filled = (int) Math.min(bytes.length - Long.BYTES, content.size() - base);
        content.read(base, bytes, 0, filled);
        bytes[filled] = '\n';
        int limit = (int) Math.min(from + BYTES - base, filled);
        int at = 0;
        while (from > 0 && bytes[at++] != '\n') {
            if (at >= limit) {
                break;
            }
        }
        count = 0;
        while (at < limit) {
            at = scanLine(at);
        }
        starts[count] = at;
        return this;
    }

    private int scanLine(int start) {
        boolean controls = false;
        int end = nextControl(bytes, start);
        while (bytes[end] != '\n') {
            controls |= bytes[end] == 0 || bytes[end] == 0x1b;
            end = nextControl(bytes, end + 1);
        }
        if (count == traits.length) {
            grow();
        }
        boolean log = view.look(bytes, start, Math.min(end, start + Limits.LINE_BYTES), controls);
        starts[count] = start;
        traits[count] = (log ? logTraits() : textTraits()) | (end - start > Limits.LINE_BYTES ? CUT : 0);
        count++;
        return end + 1;
    }

    /** Finds the next byte below 0x20, eight at a time. The buffer has a line feed and room for a word after its data. */
    private static int nextControl(byte[] bytes, int from) {
        for (int at = from; ; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            long controls = (word - 0x2020202020202020L) & ~word & 0x8080808080808080L;
            if (controls != 0) {
                return at + (Long.numberOfTrailingZeros(controls) >>> 3);
            }
        }
    }

    private void grow() {
        traits = Arrays.copyOf(traits, count * 2);
        pids = Arrays.copyOf(pids, count * 2);
        stamps = Arrays.copyOf(stamps, count * 2);
        writers = Arrays.copyOf(writers, count * 2);
        starts = Arrays.copyOf(starts, count * 2 + 1);
    }

    @SuppressWarnings("EnumOrdinal") // Packed and unpacked in this class alone.
    private int logTraits() {
        LogPrefix prefix = view.prefix;
        byte[] line = view.bytes;
        int found = LOG
                | prefix.format.ordinal() << FORMAT_SHIFT
                | prefix.stamp.kind().ordinal() << STAMP_SHIFT;
        pids[count] = prefix.pid;
        stamps[count] = prefix.stamp.micros();
        found |= isEventTag(line, prefix.tagStart, prefix.tagEnd) ? EVENT : 0;
        found |= line[view.start] == ' ' || line[view.start] == '\t' ? INDENTED : 0;
        found |= prefix.stamp.offsetSeconds() != Stamp.NO_OFFSET ? ZONED : 0;
        if (interest.wantsTag(line, prefix.tagStart, prefix.tagEnd)
                || interest.opens(line, prefix.messageStart, prefix.messageEnd)) {
            return found | WANTED;
        }
        found |= prefix.level.compareTo(Level.WARN) >= 0 ? SEVERE : 0;
        if ((found & SEVERE) == 0 && !searchesEveryLevel) {
            return found;
        }
        found |= Interest.isStackLine(line, prefix.messageStart, prefix.messageEnd) ? STACK : 0;
        found |= interest.triggers(line, prefix.messageStart, prefix.messageEnd) ? TRIGGER : 0;
        if ((found & (SEVERE | STACK | TRIGGER)) == 0) {
            return found;
        }
        int writer = prefix.pid * 31 + prefix.tid;
        for (int at = prefix.tagStart; at < prefix.tagEnd; at++) {
            writer = writer * 31 + line[at];
        }
        writers[count] = writer;
        return found;
    }

    /** Such as {@code am_anr}. */
    private static boolean isEventTag(byte[] line, int start, int end) {
        int at = start;
        while (at < end && line[at] >= 'a') {
            at++;
        }
        return at < end && line[at] == '_';
    }

    private int textTraits() {
        int text = view.textStart();
        if (text == view.end) {
            return text > view.start ? BLANK | INDENTED : BLANK;
        } else if (text > view.start) {
            return INDENTED;
        } else if (Decoration.isMarkup(view.bytes, view.start, view.end)) {
            return MARKUP;
        }
        return Headings.mayBeNotable(view) ? NOTABLE : 0;
    }

    static LogFormat format(int traits) {
        return FORMATS.get(traits >>> FORMAT_SHIFT & 0xff);
    }

    static StampKind stampKind(int traits) {
        return STAMP_KINDS.get(traits >>> STAMP_SHIFT);
    }

    long offset(int index) {
        return base + starts[index];
    }

    /** Looks again at one of the few lines whose text the outline needs. */
    LineView view(int index) {
        view.look(bytes, starts[index], Math.min(starts[index + 1] - 1, starts[index] + Limits.LINE_BYTES), true);
        return view;
    }
}
