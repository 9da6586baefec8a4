package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.parser.evidence.TraceEvidence.Activity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Where one main thread's time went: its scheduling states laid over its slices. */
final class ThreadTime {
    /** A thread state as the kernel tells it, as far as it matters here. */
    enum State {
        UNTRACED,
        RUNNING,
        RUNNABLE,
        ASLEEP,
        ON_IO,
        UNINTERRUPTIBLE;

        static State of(String letters, boolean ioWait) {
            return switch (letters) {
                case "Running" -> RUNNING;
                case "R", "R+" -> RUNNABLE;
                case "S" -> ASLEEP;
                case "X", "Z", "x" -> UNTRACED;
                default -> ioWait ? ON_IO : UNINTERRUPTIBLE;
            };
        }
    }

    private record Open(long end, SliceActivity doing) {}

    private record Piece(long start, long end, Activity activity, SliceActivity doing) {}

    private final TracedThread thread;
    private final long traceEnd;
    private final NavigableMap<Long, State> states = new TreeMap<>();
    private final NavigableMap<Long, SliceActivity> doings = new TreeMap<>();
    private final Deque<Open> open = new ArrayDeque<>();
    private final List<Piece> pieces = new ArrayList<>();

    ThreadTime(TracedThread thread, long traceEnd) {
        this.thread = thread;
        this.traceEnd = traceEnd;
    }

    /** States must come in order of time. */
    void addState(long start, long duration, State state) {
        states.put(start, state);
        states.put(duration < 0 ? traceEnd : start + duration, State.UNTRACED);
    }

    /** Slices must come in order of time, outer ones first. */
    void addSlice(long start, long duration, String name, @Nullable String server, @Nullable String method) {
        closeUntil(start);
        Open outer = Objects.requireNonNullElse(open.peek(), new Open(traceEnd, SliceActivity.NOTHING));
        SliceActivity doing = outer.doing().inside(name, server, method);
        open.push(new Open(duration < 0 ? outer.end() : Math.min(outer.end(), start + duration), doing));
        doings.put(start, doing);
    }

    private void closeUntil(long time) {
        while (!open.isEmpty() && open.getFirst().end() <= time) {
            long end = open.pop().end();
            doings.put(
                    end,
                    open.isEmpty() ? SliceActivity.NOTHING : open.getFirst().doing());
        }
    }

    /** @param exit when the thread ended, where it did; a slice that is open then never closes */
    void finish(long exit) {
        closeUntil(traceEnd);
        NavigableSet<Long> changes = new TreeSet<>(states.keySet());
        changes.addAll(doings.keySet());
        changes.add(exit);
        long start = changes.first();
        for (long end : changes.headSet(exit, true)) {
            if (end > start) {
                add(start, end, valueAt(states, start, State.UNTRACED), valueAt(doings, start, SliceActivity.NOTHING));
            }
            start = end;
        }
        states.clear();
        doings.clear();
    }

    private static <T> T valueAt(NavigableMap<Long, T> changes, long time, T before) {
        Map.Entry<Long, T> change = changes.floorEntry(time);
        return change == null ? before : change.getValue();
    }

    private void add(long start, long end, State state, SliceActivity doing) {
        Activity asleep = doing.whenAsleep();
        if (state == State.UNTRACED && asleep == Activity.IDLE) {
            return;
        }
        Activity activity = switch (state) {
            case RUNNING -> Activity.RUNNING;
            case RUNNABLE -> Activity.RUNNABLE;
            case ON_IO -> Activity.BLOCKED_ON_IO;
            case ASLEEP -> asleep;
            case UNINTERRUPTIBLE -> asleep == Activity.IDLE ? Activity.SLEEPING : asleep;
            case UNTRACED -> asleep == Activity.SLEEPING ? Activity.UNKNOWN : asleep;
        };
        Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        if (last != null
                && last.end() == start
                && last.activity() == activity
                && last.doing().equals(doing)) {
            pieces.set(pieces.size() - 1, new Piece(last.start(), end, activity, doing));
        } else {
            pieces.add(new Piece(start, end, activity, doing));
        }
    }

    boolean isEmpty() {
        return pieces.isEmpty();
    }

    TraceEvidence.MainThread place(Placement placement) {
        List<TraceEvidence.Span> spans = new ArrayList<>(pieces.size());
        Map<String, Quote> quotes = new HashMap<>();
        for (Piece piece : pieces) {
            Moment start = placement.at(piece.start());
            long micros = placement.at(piece.end()).micros() - start.micros();
            if (micros > 0) {
                SliceActivity doing = piece.doing();
                String peer = piece.activity() == doing.whenAsleep() ? doing.peer() : null;
                Quote quote = quotes.computeIfAbsent(describe(piece), placement::quote);
                spans.add(new TraceEvidence.Span(
                        start,
                        micros,
                        piece.activity(),
                        peer,
                        peer == null ? null : doing.peerCode(),
                        doing.code(),
                        quote));
            }
        }
        Origin origin = new Origin(
                placement.at(pieces.get(0).start()),
                placement.quote("thread " + thread.tid()),
                thread.pid(),
                thread.tid());
        return new TraceEvidence.MainThread(origin, thread.pid(), thread.process(), spans);
    }

    /** The slice's name as the trace has it; outside any slice, the state as Perfetto's UI shows it. */
    private static String describe(Piece piece) {
        String slice = piece.doing().slice();
        if (slice != null) {
            return slice;
        }
        return switch (piece.activity()) {
            case RUNNING -> "Running";
            case RUNNABLE -> "Runnable";
            case BLOCKED_ON_IO -> "Uninterruptible Sleep (IO)";
            case IDLE -> "Sleeping";
            default -> "Uninterruptible Sleep";
        };
    }
}
