package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.reader.LineValues;

/** The exceptions with which Sentry, Bugsnag and ANR-WatchDog report an ANR: their frames are the main thread's. */
final class PastedAnr {
    private PastedAnr() {}

    static boolean standsForAnr(ThrownException thrown) {
        String type = thrown.chain().get(0).type();
        return type.endsWith("ApplicationNotResponding") || type.endsWith("ANRError") || type.equals("ANR");
    }

    static void addTo(TextReport report, ThrownException thrown) {
        ThrownException.Link outer = thrown.chain().get(0);
        Line line = new Line(outer.quote(), thrown.time(), null, false, outer.message(), null);
        report.saysAnr();
        report.head.begin(line);
        String reason = AnrReasons.inTitle(LineValues.before(outer.message(), "\n"));
        if (reason != null && report.head.reason() == null) {
            report.head.reason(line, reason);
        }
        if (thrown.process() != null) {
            report.head.process(line, thrown.process());
        }
        report.head.pid(thrown.pid());
        for (ThrownException.Link link : thrown.chain()) {
            if (!link.frames().isEmpty()) {
                report.dump.addMainThread(line, link.frames());
                return;
            }
        }
    }
}
