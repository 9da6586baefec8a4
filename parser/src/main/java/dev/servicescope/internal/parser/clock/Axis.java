package dev.servicescope.internal.parser.clock;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Lays streams on one axis. The last era keeps the device's own time, since dumps are taken in it; earlier eras and the
 * previous boot are moved back as far as order requires.
 */
final class Axis {
    private static final long GAP = 1_000;
    private static final long BOOT = 10 * Calendar.SECOND;
    private static final long FAR = 7_200 * Calendar.SECOND;
    private static final int MOST_ERAS = 64;

    /** The eras of the longest stream that saw the clock set back, latest first. */
    private final List<Era> reference = new ArrayList<>();

    private int streamCount;

    void lay(List<TimedText> texts, Consumer<String> warnings) {
        List<List<Era>> streams = new ArrayList<>();
        for (TimedText text : texts) {
            List<List<Era>> own = Streams.of(text.spans());
            warnOfJump(text.name(), own, warnings);
            streams.addAll(own);
        }
        streams.sort(Comparator.comparingLong(Axis::lines).reversed());
        List<List<Era>> previousBoot = new ArrayList<>();
        for (List<Era> stream : streams) {
            if (stream.get(0).first().previousBoot) {
                previousBoot.add(stream);
            }
            if (stream.size() > 1) {
                order(stream);
            }
        }
        long start = Long.MAX_VALUE;
        for (List<Era> stream : streams) {
            apply(stream);
            if (!stream.get(0).first().previousBoot) {
                start = Math.min(start, stream.get(0).first().earliest().micros());
            }
        }
        if (start != Long.MAX_VALUE) {
            moveBefore(previousBoot, start - BOOT);
        }
    }

    private static long lines(List<Era> stream) {
        long lines = 0;
        for (Era era : stream) {
            lines += era.lines;
        }
        return lines;
    }

    private static void warnOfJump(String name, List<List<Era>> streams, Consumer<String> warnings) {
        for (List<Era> stream : streams) {
            if (stream.size() > 1) {
                Span before = stream.get(0).last();
                Span after = stream.get(1).first();
                warnings.accept(name + ": the clock goes back from "
                        + before.moment(before.last).text() + " to "
                        + after.moment(after.first).text() + " at line " + (after.firstRow() + 1)
                        + "; lines are kept in the order of the file");
                return;
            }
        }
    }

    private void order(List<Era> stream) {
        for (int index = stream.size() - 2; index >= 0; index--) {
            Era era = stream.get(index);
            Era next = stream.get(index + 1);
            era.shift = next.min + next.shift - GAP - era.max;
            // Another buffer has lines closer to the same jump. Its shift is used, so that the two stay in step.
            int back = stream.size() - 1 - index;
            if (back < reference.size()) {
                Era known = reference.get(back);
                if (known.min <= era.max && era.min <= known.max && known.shift <= era.shift + Span.DISORDER) {
                    era.shift = known.shift;
                }
            }
        }
        if (reference.isEmpty() && !stream.get(0).first().previousBoot) {
            reference.addAll(stream.subList(Math.max(0, stream.size() - MOST_ERAS), stream.size()));
            Collections.reverse(reference);
        }
    }

    private void apply(List<Era> stream) {
        int id = streamCount++;
        for (Era era : stream) {
            long shift = stream.size() > 1 || era.first().previousBoot ? era.shift : shiftOf(era);
            for (Span span : era.spans) {
                span.stream = id;
                span.toAxis = shift;
            }
            Span followed = null;
            long strayShift = 0;
            for (Map.Entry<Span, Span> entry : era.strays.entrySet()) {
                Span stray = entry.getKey();
                if (!entry.getValue().equals(followed)) {
                    followed = entry.getValue();
                    // A stamp that is a little early is a late line; one that is far off is a clock not yet set.
                    long behind = followed.wallLast() - stray.wallFirst();
                    strayShift = Math.abs(behind) > FAR ? behind + GAP : 0;
                }
                stray.stray = true;
                stray.stream = id;
                stray.toAxis = shift + strayShift;
            }
        }
    }

    /** A stream that saw no jump lies in the era that holds both its ends best. */
    private long shiftOf(Era whole) {
        return shiftBetween(whole.min, whole.max);
    }

    /** The shift from a local time to the axis. A time that the clock showed twice is taken as the later one. */
    long shiftAt(long wall) {
        return shiftBetween(wall, wall);
    }

    private long shiftBetween(long from, long to) {
        long shift = 0;
        long closest = Long.MAX_VALUE;
        for (Era era : reference) {
            long distance = era.distance(from) + era.distance(to);
            if (distance < closest) {
                closest = distance;
                shift = era.shift;
            }
        }
        return shift;
    }

    private static void moveBefore(List<List<Era>> streams, long limit) {
        List<Span> spans = new ArrayList<>();
        for (List<Era> stream : streams) {
            for (Era era : stream) {
                spans.addAll(era.spans);
                spans.addAll(era.strays.keySet());
            }
        }
        long excess = 0;
        for (Span span : spans) {
            excess = Math.max(excess, span.latest().micros() - limit);
        }
        for (Span span : spans) {
            span.toAxis -= excess;
        }
    }
}
