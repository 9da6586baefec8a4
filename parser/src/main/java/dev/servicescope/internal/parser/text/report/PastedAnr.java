package dev.servicescope.internal.parser.text.report;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.text.scan.Scan;

/** The exceptions with which Sentry, Bugsnag and ANR-WatchDog report an ANR: their frames are the main thread's. */
final class PastedAnr {
    private PastedAnr() {}

    /** Returns whether the exception stands for an ANR, and if so adds it to the report. */
    static boolean read(ThrownException thrown, Report report) {
        ThrownException.Link outer = thrown.chain().get(0);
        String type = outer.type();
        if (!type.endsWith("ApplicationNotResponding") && !type.endsWith("ANRError") && !type.equals("ANR")) {
            return false;
        }
        if (!report.dump.isEmpty()) {
            return true;
        }
        report.saysAnr();
        Line line = new Line(outer.quote(), thrown.time(), null, false, outer.message(), null);
        report.head.begin(line);
        String reason = AnrReasons.inTitle(Scan.before(outer.message(), "\n"));
        if (reason != null && report.head.reason() == null) {
            report.head.reason(line, reason);
        }
        if (thrown.process() != null) {
            report.head.process(line, thrown.process());
        }
        for (ThrownException.Link link : thrown.chain()) {
            if (!link.frames().isEmpty()) {
                report.dump.addHeadless("main", line, link.frames());
                break;
            }
        }
        return true;
    }
}
