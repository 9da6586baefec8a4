package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.clock.Span;
import dev.servicescope.internal.parser.clock.TimeHints;
import dev.servicescope.internal.parser.logcat.LogFormat;
import dev.servicescope.internal.parser.logcat.Stamp;
import dev.servicescope.internal.parser.logcat.StampKind;
import dev.servicescope.internal.parser.logcat.Transcript;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes a file's chunks in order, and settles what depends on the lines above: sections, entries and spans. */
final class Outline {
    final RowTable rows = new RowTable();
    final List<Section> sections = new ArrayList<>(List.of(Section.START));
    final List<Span> spans = new ArrayList<>();
    final TimeHints hints = new TimeHints();
    private final Map<LogFormat, int[]> formatCounts = new EnumMap<>(LogFormat.class);
    boolean bugreport;
    int strayLines;
    int textLines;
    int cutLines;
    int firstCutRow;
    int firstEntry = -1;
    private int entry = -1;

    /** Spares nearly every line the lookup in {@link #formatCounts}. */
    private @Nullable LogFormat countedFormat;

    private int[] formatCount = new int[1];

    private final Transcript transcript;
    private final Interest interest;
    private final Predicate<String> wantsSection;
    private final FollowedStacks stacks = new FollowedStacks();
    private Section section = Section.START;
    private boolean sectionWanted = true;
    private int headings;
    private @Nullable Span span;
    private Span.Boundary boundary = Span.Boundary.NONE;

    /** Text may still belong to the entry above. */
    private boolean entryOpen;

    private int entryTraits;
    private boolean entryWanted;
    private boolean afterBlank;

    Outline(Transcript transcript, Interest interest, Predicate<String> wantsSection) {
        this.transcript = transcript;
        this.interest = interest;
        this.wantsSection = wantsSection;
        for (LogFormat format : LogFormat.values()) {
            formatCounts.put(format, new int[1]);
        }
    }

    int count(LogFormat format) {
        return Objects.requireNonNull(formatCounts.get(format))[0];
    }

    void add(Chunk chunk) {
        for (int index = 0; index < chunk.count; index++) {
            addLine(chunk, index, chunk.traits[index]);
        }
    }

    private void addLine(Chunk chunk, int index, int traits) {
        if (has(traits, Chunk.CUT) && cutLines++ == 0) {
            firstCutRow = rows.count();
        }
        if (has(traits, Chunk.LOG) && (section.log() || !bugreport) && !isMessageText(traits)) {
            addEntry(chunk, index, traits);
        } else if (has(traits, Chunk.BLANK) && transcript.isHidden(rows.count())) {
            rows.add(chunk.offset(index), Role.IGNORED, entry);
        } else if (has(traits, Chunk.MARKUP)) {
            addIgnored(chunk, index);
        } else if (has(traits, Chunk.NOTABLE) && addHeading(chunk, index)) {
            entryOpen = false;
        } else if (entryOpen && has(traits, Chunk.BLANK)) {
            // The next line decides whether this blank one is inside the entry.
            rows.add(chunk.offset(index), Role.IGNORED, entry);
            afterBlank |= !has(traits, Chunk.INDENTED);
        } else if (entryOpen && continuesEntry(chunk.view(index), traits)) {
            addContinuation(chunk, index);
        } else {
            addText(chunk, index, has(traits, Chunk.BLANK) ? Role.BLANK : Role.TEXT);
        }
    }

    private static boolean has(int traits, int trait) {
        return (traits & trait) != 0;
    }

    /** Whether what looks like a log line is only quoted in the message of the entry above. */
    private boolean isMessageText(int traits) {
        if (!entryOpen || afterBlank || Chunk.format(traits) == Chunk.format(entryTraits)) {
            return false;
        }
        LogFormat above = Chunk.format(entryTraits);
        return above == LogFormat.LONG
                || (above.hasBareLines() && has(traits, Chunk.INDENTED) && !has(entryTraits, Chunk.INDENTED));
    }

    private void addEntry(Chunk chunk, int index, int traits) {
        int row = rows.count();
        LogFormat format = Chunk.format(traits);
        if (format != countedFormat) {
            countedFormat = format;
            formatCount = Objects.requireNonNull(formatCounts.get(format));
        }
        formatCount[0]++;
        rows.add(chunk.offset(index), format == LogFormat.LONG ? Role.LONG_HEADER : Role.ENTRY, chunk.pids[index]);
        if (has(traits, Chunk.TRIGGER)) {
            stacks.begin(chunk.writers[index], row);
        }
        entryWanted = has(traits, Chunk.WANTED | Chunk.TRIGGER)
                || (has(traits, Chunk.SEVERE | Chunk.STACK)
                        && stacks.continues(chunk.writers[index], row, has(traits, Chunk.STACK)));
        if (entryWanted && format != LogFormat.LONG) {
            rows.wanted().set(row);
        }
        firstEntry = firstEntry < 0 ? row : firstEntry;
        entry = row;
        entryTraits = traits;
        entryOpen = true;
        afterBlank = false;
        StampKind kind = Chunk.stampKind(traits);
        if (kind != StampKind.NONE) {
            addStamp(row, kind, chunk.stamps[index], has(traits, Chunk.EVENT));
        }
        if (has(traits, Chunk.ZONED) && span != null && span.firstRow() == row && kind != StampKind.EPOCH) {
            int seconds = chunk.view(index).prefix.stamp.offsetSeconds();
            if (seconds != Stamp.NO_OFFSET) {
                span.printedWith(ZoneOffset.ofTotalSeconds(seconds));
            }
        }
    }

    private void addStamp(int row, StampKind kind, long stamp, boolean event) {
        if (span == null || boundary != Span.Boundary.NONE || !span.continuesWith(kind, stamp)) {
            span = new Span(row, kind, stamp, boundary, section.previousBoot());
            spans.add(span);
            boundary = Span.Boundary.NONE;
        }
        span.add(row, stamp, event);
    }

    private boolean continuesEntry(LineView line, int traits) {
        LogFormat format = Chunk.format(entryTraits);
        if (format == LogFormat.LONG && !afterBlank) {
            return true;
        } else if (Headings.opensBlock(line, entryWanted && !has(entryTraits, Chunk.INDENTED))) {
            return false;
        } else if (format == LogFormat.LONG) {
            return entryWanted;
        }
        boolean indented = has(traits, Chunk.INDENTED);
        if (afterBlank) {
            return indented && (entryWanted || format.hasBareLines());
        }
        if (entryWanted || !format.hasBareLines()) {
            return entryWanted;
        }
        // An unindented exception under an unrelated line was pasted there, and is no continuation.
        return indented || has(entryTraits, Chunk.SEVERE) || !interest.triggers(line.bytes, line.start, line.end);
    }

    private void addContinuation(Chunk chunk, int index) {
        int row = rows.count();
        boolean first = rows.role(row - 1) == Role.LONG_HEADER;
        rows.add(chunk.offset(index), first ? Role.LONG_MESSAGE : Role.CONTINUATION, entry);
        afterBlank = false;
        if (!entryWanted && (first || chunk.searchesEveryLevel || has(entryTraits, Chunk.SEVERE))) {
            LineView line = chunk.view(index);
            entryWanted = (first && interest.opens(line.bytes, line.start, line.end))
                    || interest.triggers(line.bytes, line.start, line.end);
        }
        if (entryWanted) {
            rows.wanted().set(row);
        }
    }

    private void addIgnored(Chunk chunk, int index) {
        entryOpen = false;
        interruptLog();
        rows.add(chunk.offset(index), Role.IGNORED, entry);
    }

    private void addText(Chunk chunk, int index, Role role) {
        entryOpen = false;
        interruptLog();
        textLines += role == Role.TEXT ? 1 : 0;
        if (sectionWanted) {
            rows.wanted().set(rows.count());
        } else if (section.log() && role == Role.TEXT) {
            strayLines++;
        }
        rows.add(chunk.offset(index), role, entry);
    }

    private void interruptLog() {
        boundary = boundary == Span.Boundary.NONE ? Span.Boundary.TEXT : boundary;
    }

    private boolean addHeading(Chunk chunk, int index) {
        String line = chunk.view(index).latin1().stripTrailing();
        Headings.noteTime(line, hints);
        if (Headings.isMarker(line)) {
            addIgnored(chunk, index);
            return true;
        }
        int row = rows.count();
        boolean report = Headings.startsReport(line);
        Section next = report ? new Section(row, null, true, false) : Headings.section(line, row, bugreport);
        if (next == null) {
            return false;
        }
        // Five section headings mark a bugreport even when its first lines are lost.
        bugreport |= report || (line.endsWith(") ------") && ++headings >= 5);
        section = next;
        sections.add(next);
        sectionWanted = !bugreport || next.title() == null || wantsSection.test(next.title());
        boundary = Span.Boundary.SECTION;
        rows.wanted().set(row, sectionWanted);
        rows.add(chunk.offset(index), Role.IGNORED, entry);
        return true;
    }
}
