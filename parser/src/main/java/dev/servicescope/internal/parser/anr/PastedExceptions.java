package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.EvidenceCollector.Format;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells exceptions in plain text from mere mentions of them, such as an issue's title above the full stack. */
final class PastedExceptions {
    private final EvidenceCollector collector;
    private final List<ThrownException> mentions = new ArrayList<>();
    private boolean sawStack;

    PastedExceptions(EvidenceCollector collector) {
        this.collector = collector;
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
        collector.recognised(thrown.form() == ThrownException.Form.DROPBOX ? Format.DROPBOX : Format.STACK_TRACE);
        collector.add(thrown);
    }

    /** A mention counts only when the text has no other report, and once however often it is repeated. */
    void finish() {
        if (collector.hasReport()) {
            return;
        }
        Set<String> messages = new HashSet<>();
        for (ThrownException mention : mentions) {
            if (messages.add(LineValues.before(mention.chain().get(0).message(), "\n"))) {
                keep(mention);
            }
        }
    }
}
