package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All that is known of one ServiceRecord, as the replay writes it. */
final class Track {
    record Starts(List<Integer> pending, List<Integer> delivered) {}

    /** In order of happening. */
    final List<Entry> entries = new ArrayList<>(4);

    /** Stays empty for a name that never had a record, such as that of a refused start. */
    final Series<Boolean> alive = new Series<>();

    /** Where a line gives the record's id. Lines that give only its component may be about an earlier or later record. */
    final Series<Boolean> identified = new Series<>();

    final Series<Integer> pid = new Series<>();
    final Series<Boolean> started = new Series<>();
    final Series<Boolean> foreground = new Series<>();
    final Series<Starts> starts = new Series<>();
    final Series<String> executing = new Series<>();
    final Series<Moment> restartAt = new Series<>();
    final List<Binding> bindings = new ArrayList<>(0);
    final List<TimerRun> timers = new ArrayList<>(0);

    @Nullable
    Component component;

    @Nullable
    String classTail;

    @Nullable
    String record;

    @Nullable
    Integer user;

    @Nullable
    String process;

    /** Who last called startForegroundService. */
    @Nullable
    String caller;

    /** When it was sent to the process that it is in, if that had just attached. */
    @Nullable
    Entry coldLaunch;

    /** Where a trace last showed its onCreate. */
    @Nullable
    Integer createdInPid;

    /** The device logs creations, so it logs destructions too. */
    boolean creationLogged;

    /** Its id was joined to earlier lines by the component alone. */
    boolean idGuessed;

    long restartDelayMs = -1;

    @Nullable
    ServiceRecord modelled;

    /** The connection that stands for any that the capture does not show. */
    @Nullable
    ConnectionRecord hold;

    Track(ServiceName name) {
        learn(name);
    }

    /** Takes the parts of a name that were not known yet. */
    void learn(ServiceName name) {
        component = component != null ? component : name.component();
        classTail = classTail != null ? classTail : name.classTail();
        record = record != null ? record : name.record();
        user = user != null ? user : name.user();
    }

    boolean isAlive() {
        return Boolean.TRUE.equals(alive.latest());
    }

    boolean hasEnded() {
        return Boolean.FALSE.equals(alive.latest());
    }

    boolean endWouldBeLogged() {
        List<Series.Change<Boolean>> changes = foreground.changes();
        boolean watchedInForeground = Boolean.TRUE.equals(foreground.latest())
                && changes.get(changes.size() - 1).certainty() == Certainty.WATCHED;
        return watchedInForeground || (creationLogged && pid.latest() != null);
    }

    /** It has just timed out, or a deadline runs, so it is likely to be there still. */
    boolean hasTrouble(Moment now) {
        return recent(EventType.TIMEOUT, now, 120_000) != null || lastTimer(run -> run.ended == null) != null;
    }

    Entry last() {
        return entries.get(entries.size() - 1);
    }

    /** Looks at the last few only: older ones are long over. */
    @Nullable
    TimerRun lastTimer(Predicate<TimerRun> wanted) {
        for (int index = timers.size() - 1; index >= Math.max(0, timers.size() - 16); index--) {
            if (wanted.test(timers.get(index))) {
                return timers.get(index);
            }
        }
        return null;
    }

    @Nullable
    TimerRun missed(Deadline.Type type, Moment now, long withinMs) {
        return lastTimer(run -> run.type == type && run.missedWithin(now, withinMs));
    }

    Entry add(Point point, EventType type, Basis basis, String why, Quote quote) {
        Entry entry = new Entry(point, type, basis, why, quote);
        entries.add(Ordered.countThrough(entries, other -> other.point, point), entry);
        return entry;
    }

    /** The latest event of a type that is at most {@code withinMs} before {@code now}; in a log with no times, the last few. */
    @Nullable
    Entry recent(EventType type, Moment now, long withinMs) {
        int end = Ordered.countThrough(entries, entry -> entry.point, Point.through(now));
        for (int index = end - 1; index >= Math.max(0, end - (now.timed() ? 64 : 4)); index--) {
            Entry entry = entries.get(index);
            Long age = now.millisSince(entry.point.time());
            if (age != null && age > withinMs) {
                break;
            }
            if (entry.type == type) {
                return entry;
            }
        }
        return null;
    }
}
