package dev.servicescope.internal.parser.text.report;

import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.text.scan.Harvest;
import dev.servicescope.internal.parser.text.scan.Harvest.Format;
import dev.servicescope.internal.parser.text.scan.Scan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells exceptions in plain text from mere mentions of them, such as an issue's title above the full stack. */
final class PastedExceptions {
    private final Harvest harvest;
    private final List<ThrownException> mentions = new ArrayList<>();
    private boolean sawStack;

    PastedExceptions(Harvest harvest) {
        this.harvest = harvest;
    }

    void add(ThrownException thrown) {
        if (hasFrames(thrown)
                || thrown.form() == ThrownException.Form.FATAL
                || thrown.form() == ThrownException.Form.DROPBOX) {
            sawStack = true;
            keep(thrown);
        } else if (LoggedReports.concernsService(thrown)) {
            mentions.add(thrown);
        }
    }

    static boolean hasFrames(ThrownException thrown) {
        for (ThrownException.Link link : thrown.chain()) {
            if (!link.frames().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    boolean sawStack() {
        return sawStack;
    }

    private void keep(ThrownException thrown) {
        harvest.recognised(thrown.form() == ThrownException.Form.DROPBOX ? Format.DROPBOX : Format.STACK_TRACE);
        harvest.add(thrown);
    }

    /** A mention counts only when the text has no other report, and once however often it is repeated. */
    void finish() {
        if (harvest.hasReport()) {
            return;
        }
        Set<String> messages = new HashSet<>();
        for (ThrownException mention : mentions) {
            if (messages.add(Scan.before(mention.chain().get(0).message(), "\n"))) {
                keep(mention);
            }
        }
    }
}
