package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the log covers of one boot. Within that, a process lives until a line says otherwise. */
public final class BootLog {
    private record Start(Moment time, int highestPid) {}

    private final List<Start> starts = new ArrayList<>();
    private @Nullable Moment from;
    private @Nullable Moment to;
    private boolean over;

    BootLog() {}

    /** A log line is replayed. */
    public void logged(Moment time) {
        from = Moment.earlier(from, time);
        to = time;
    }

    public void started(int pid, Moment time) {
        starts.add(new Start(
                time,
                starts.isEmpty()
                        ? pid
                        : Math.max(pid, starts.get(starts.size() - 1).highestPid())));
    }

    /** @param logEnd when the log's last line was written, where that is in this boot */
    void close(@Nullable Moment logEnd) {
        over = true;
        to = to == null ? null : Moment.later(logEnd, to);
    }

    /** Pids are handed out in rising order, so a process is older than the first logged start of a higher one. */
    Moment aliveSince(int pid, Moment firstSign) {
        int lower = BinarySearch.countThrough(starts, Start::highestPid, pid);
        return Moment.earlier(lower < starts.size() ? starts.get(lower).time() : null, firstSign);
    }

    /** How long a process with no known death lives on; null for to the end of the capture. */
    @Nullable
    Moment aliveUntil(Moment lastSign) {
        if (from == null || lastSign.compareTo(from) < 0) {
            return lastSign;
        }
        return over ? Moment.later(to, lastSign) : null;
    }
}
