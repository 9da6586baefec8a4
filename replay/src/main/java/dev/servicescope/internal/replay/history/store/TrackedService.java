package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.EventType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All that is known of one ServiceRecord, as the replay writes it. */
public final class TrackedService {
    public record Starts(List<Integer> pending, List<Integer> delivered) {}

    /** In order of happening. */
    public final List<TrackedEvent> entries = new ArrayList<>(4);

    /** Stays empty for a name that never had a record, such as that of a refused start. */
    public final Series<Boolean> alive = new Series<>();

    /** Where a line gives the record's id. Lines that give only its component may be about an earlier or later record. */
    public final Series<Boolean> identified = new Series<>();

    public final Series<Integer> pid = new Series<>();

    /** The process that it was given while Application.onCreate may still have been running there. */
    public final Series<TrackedProcess> awaited = new Series<>();

    public final Series<Boolean> started = new Series<>();
    public final Series<Boolean> foreground = new Series<>();
    public final Series<Starts> starts = new Series<>();
    public final Series<String> executing = new Series<>();
    public final Series<Moment> restartAt = new Series<>();
    public final List<TrackedConnection> bindings = new ArrayList<>(0);
    public final List<TrackedDeadline> timers = new ArrayList<>(0);

    @Nullable
    public Component component;

    @Nullable
    public String classTail;

    @Nullable
    public String record;

    @Nullable
    public Integer user;

    @Nullable
    public String process;

    /** Who last called startForegroundService. */
    @Nullable
    public String caller;

    /** When it was sent to the process that it is in, if that had just attached. */
    @Nullable
    public TrackedEvent coldLaunch;

    /** Where a trace last showed its onCreate. */
    @Nullable
    public Integer createdInPid;

    /** The device logs creations, so it logs destructions too. */
    public boolean creationLogged;

    /** Its id was joined to earlier lines by the component alone. */
    public boolean idGuessed;

    public long restartDelayMs = -1;

    /** While there are any, the system is bound to it. */
    public int jobsRunning;

    /** It ended because its process did, so none of its calls can still time out. */
    public boolean endedWithProcess;

    @Nullable
    public ServiceRecord modelled;

    /** The connection that stands for any that the capture does not show. */
    @Nullable
    public ConnectionRecord hold;

    public TrackedService(ServiceName name) {
        learn(name);
    }

    /** Takes the parts of a name that were not known yet. */
    public void learn(ServiceName name) {
        component = component != null ? component : name.component();
        classTail = classTail != null ? classTail : name.classTail();
        record = record != null ? record : name.record();
        user = user != null ? user : name.user();
    }

    /** Whether neither the id nor the user in a name of its component rules it out. */
    public boolean mayBe(ServiceName name) {
        return mayBelongTo(name.user()) && (record == null || name.record() == null || record.equals(name.record()));
    }

    public boolean mayBelongTo(@Nullable Integer otherUser) {
        return user == null || otherUser == null || user.equals(otherUser);
    }

    public boolean isAlive() {
        return Boolean.TRUE.equals(alive.latest());
    }

    public boolean hasEnded() {
        return Boolean.FALSE.equals(alive.latest());
    }

    public boolean endWouldBeLogged() {
        List<Series.Change<Boolean>> changes = foreground.changes();
        boolean watchedInForeground = Boolean.TRUE.equals(foreground.latest())
                && changes.get(changes.size() - 1).certainty() == Certainty.WATCHED;
        return watchedInForeground || (creationLogged && pid.latest() != null);
    }

    /** It has just timed out, or a deadline runs, so it is likely to be there still. */
    public boolean hasTrouble(Moment now) {
        return recent(EventType.TIMEOUT, now, 120_000) != null
                || lastTimer(run -> run.ended == null || run.missedWithin(now, 120_000)) != null;
    }

    public TrackedEvent last() {
        return entries.get(entries.size() - 1);
    }

    /** Looks at the last few only: older ones are long over. */
    @Nullable
    public TrackedDeadline lastTimer(Predicate<TrackedDeadline> wanted) {
        for (int index = timers.size() - 1; index >= Math.max(0, timers.size() - 16); index--) {
            if (wanted.test(timers.get(index))) {
                return timers.get(index);
            }
        }
        return null;
    }

    @Nullable
    public TrackedDeadline missed(Deadline.Type type, Moment now, long withinMs) {
        return lastTimer(run -> run.type == type && run.missedWithin(now, withinMs));
    }

    public TrackedEvent add(Point point, EventType type, Basis basis, String why, Quote quote) {
        TrackedEvent entry = new TrackedEvent(point, type, basis, why, quote);
        entries.add(BinarySearch.countThrough(entries, other -> other.point, point), entry);
        return entry;
    }

    /** The latest event of a type that is at most {@code withinMs} before {@code now}; in a log with no times, the last few. */
    @Nullable
    public TrackedEvent recent(EventType type, Moment now, long withinMs) {
        int end = BinarySearch.countThrough(entries, entry -> entry.point, Point.through(now));
        for (int index = end - 1; index >= Math.max(0, end - (now.timed() ? 64 : 4)); index--) {
            TrackedEvent entry = entries.get(index);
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
