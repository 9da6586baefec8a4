package dev.servicescope.internal.parser.clock;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.logcat.StampKind;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one clock of a capture. Making it also places every span of the given sources. */
public final class CaptureClock implements Clock {
    private final @Nullable ZoneId zone;
    private final Calendar calendar;
    private final Axis axis = new Axis();
    private final List<Span> spans = new ArrayList<>();
    private @Nullable Moment start;
    private @Nullable Moment end;

    public CaptureClock(
            List<TimedText> texts, @Nullable Integer year, @Nullable ZoneId givenZone, Consumer<String> warnings) {
        ZoneId named = givenZone != null ? givenZone : namedZone(texts);
        zone = named != null ? named : printedOffset(texts);
        calendar = new Calendar(texts, year, zone == null ? ZoneOffset.UTC : zone);
        for (TimedText text : texts) {
            calendar.date(text);
            if (named != null) {
                text.spans().forEach(calendar::toDeviceZone);
            }
            spans.addAll(text.spans());
        }
        axis.lay(texts, warnings);
        spans.removeIf(span -> span.stray);
        Set<StampKind> kinds = EnumSet.noneOf(StampKind.class);
        for (Span span : spans) {
            kinds.add(span.kind);
            start = start == null || span.earliest().compareTo(start) < 0 ? span.earliest() : start;
            end = end == null || span.latest().compareTo(end) > 0 ? span.latest() : end;
        }
        spans.sort(Comparator.comparingLong(span -> span.min + span.toWall + span.toAxis));
        if (kinds.contains(StampKind.UPTIME) && kinds.size() > 1) {
            warnings.accept("some lines are timed since boot and others by the calendar; the former are placed first");
        } else if (kinds.contains(StampKind.EPOCH) && zone == null) {
            warnings.accept(
                    "the device's time zone is not in the capture, so epoch times are shown in UTC; --zone sets it");
        }
    }

    private static @Nullable ZoneId namedZone(List<TimedText> texts) {
        for (TimedText text : texts) {
            String name = text.hints().zoneName;
            try {
                if (name != null) {
                    return ZoneId.of(name);
                }
            } catch (DateTimeException ignored) {
                // A name that this JVM does not know leaves the other hints.
            }
        }
        return null;
    }

    private static @Nullable ZoneId printedOffset(List<TimedText> texts) {
        ZoneId ofDump = null;
        for (TimedText text : texts) {
            ofDump = ofDump == null ? text.hints().offset : ofDump;
            for (Span span : text.spans()) {
                if (span.offset != null) {
                    return span.offset;
                }
            }
        }
        return ofDump;
    }

    public @Nullable ZoneId zone() {
        return zone;
    }

    /** A position after everything that has a time, from which lines without one can be counted. */
    public long afterEverything() {
        return (end == null ? calendar.anchor() : Math.max(end.micros(), calendar.anchor())) + Calendar.SECOND;
    }

    @Override
    public @Nullable Moment start() {
        return start;
    }

    @Override
    public @Nullable Moment end() {
        return end;
    }

    /** Widens the capture to a trace, or to a log without times when nothing has any. */
    public void cover(Moment first, Moment last) {
        if (first.timed() || spans.isEmpty()) {
            start = start == null || first.compareTo(start) < 0 ? first : start;
            end = end == null || last.compareTo(end) > 0 ? last : end;
        }
    }

    @Override
    public Moment at(long micros) {
        if (spans.isEmpty() && start != null) {
            return start.plusMicros(micros - start.micros());
        } else if (spans.isEmpty()) {
            return new Moment(micros, micros, micros < 365 * Calendar.DAY ? Moment.Kind.UNTIMED : Moment.Kind.DATED);
        }
        int begun = BinarySearch.countThrough(spans, span -> span.earliest().micros(), micros);
        Moment near = spans.get(Math.max(0, begun - 1)).earliest();
        return near.plusMicros(micros - near.micros());
    }

    @Override
    public Moment ofLocal(LocalDateTime local) {
        return ofWall(Calendar.micros(local));
    }

    @Override
    public Moment ofEpochMicros(long epochMicros) {
        return ofWall(epochMicros + calendar.offsetAt(epochMicros));
    }

    private Moment ofWall(long wall) {
        long among = calendar.amongLogs(wall);
        return new Moment(among + axis.shiftAt(among), wall, Moment.Kind.DATED);
    }

    @Override
    public Moment parse(String text) {
        Moment last = end;
        boolean timed = last != null && last.timed();
        long near = last != null && timed ? last.wallMicros() : calendar.anchor();
        TypedTime typed = TypedTime.parse(text);
        Moment.Kind kind = last != null && timed ? last.kind() : Moment.Kind.DATED;
        long wall;
        switch (typed.kind()) {
            case DATED -> {
                return ofWall(typed.micros());
            }
            case EPOCH -> {
                return ofEpochMicros(typed.micros());
            }
            case UPTIME -> {
                if (kind != Moment.Kind.UPTIME) {
                    throw TypedTime.refusal(text);
                }
                wall = typed.micros();
            }
            case YEARLESS -> {
                wall = Calendar.nearest(typed.micros(), near);
                kind = calendar.yearKnown() ? Moment.Kind.DATED : Moment.Kind.YEARLESS;
            }
            default -> wall = onBestDay(typed.micros(), near);
        }
        return new Moment(wall + axis.shiftAt(wall), wall, kind);
    }

    /** The last time that the log's clock showed this time of day, or else the closest to the log. */
    private long onBestDay(long timeOfDay, long last) {
        long before = timeOfDay + Math.floorDiv(last - timeOfDay, Calendar.DAY) * Calendar.DAY;
        long first = start != null && start.timed() ? start.wallMicros() : last;
        return before >= first || first - before < before + Calendar.DAY - last ? before : before + Calendar.DAY;
    }
}
