package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import java.util.HashSet;
import java.util.Set;

/** Tells system_server's threads apart by the lines that only one kind of thread writes. */
final class SystemThreads {
    private record Id(int pid, int tid) {}

    private final Set<Id> timers = new HashSet<>();
    private final Set<Id> binders = new HashSet<>();

    void learnFrom(Evidence evidence) {
        if (evidence.origin().writerTid() < 0) {
            return;
        }
        boolean timer = evidence instanceof ServiceEvidence.Noted noted
                && (noted.note() == ServiceEvidence.Note.EXECUTION_TIMEOUT
                        || noted.note() == ServiceEvidence.Note.START_SLOT_RELEASED);
        if (timer) {
            timers.add(idOf(evidence.origin()));
        } else if (evidence instanceof ServiceEvidence.ForegroundEntered) {
            binders.add(idOf(evidence.origin()));
        }
    }

    /** Whether ActivityManager's handler wrote the line. */
    boolean runsTimers(Origin line) {
        return timers.contains(idOf(line)) && !binders.contains(idOf(line));
    }

    /** Whether a binder thread wrote the line. */
    boolean servesCalls(Origin line) {
        return binders.contains(idOf(line)) && !timers.contains(idOf(line));
    }

    private static Id idOf(Origin origin) {
        return new Id(origin.writerPid(), origin.writerTid());
    }
}
