package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.replay.history.DeadlineLimits;

/** What a capture says about missed startForeground deadlines without naming them. */
final class ForegroundClues {
    final Capture capture;
    final SystemThreads threads = new SystemThreads();
    final Occurrences<Component, Evidence> starts = new Occurrences<>();
    /** By pid: the delays of a main thread that are as long as a deadline. */
    final Occurrences<Integer, MainThreadSign> holdUps = new Occurrences<>();
    /** By package: the ANRs that state no reason. */
    final Occurrences<String, Evidence> anrs = new Occurrences<>();

    ForegroundClues(Capture capture, DeadlineLimits limits) {
        this.capture = capture;
        for (Evidence each : capture.evidence()) {
            threads.learnFrom(each);
            if (each instanceof MainThreadSign sign && !limits.tooSoon(sign.durationMs() + DeadlineLimits.SLACK_MS)) {
                holdUps.add(sign.pid(), sign);
            } else if (each instanceof ServiceEvidence.ForegroundStartChecked start
                    && start.service().component() != null) {
                starts.add(start.service().component(), start);
            } else if (each instanceof AnrReport anr && anr.reason() == null && anr.process() != null) {
                anrs.add(packageOf(anr.process()), anr);
            } else if (each instanceof ProcessEvidence.Killed kill && kill.anr() != null) {
                anrs.add(packageOf(kill.process()), kill);
            }
        }
    }

    static String packageOf(String process) {
        int colon = process.indexOf(':');
        return colon < 0 ? process : process.substring(0, colon);
    }
}
