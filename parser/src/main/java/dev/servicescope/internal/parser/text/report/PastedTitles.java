package dev.servicescope.internal.parser.text.report;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.text.scan.Harvest;
import dev.servicescope.internal.parser.text.scan.Harvest.Format;
import dev.servicescope.internal.parser.text.scan.Names;
import dev.servicescope.internal.parser.text.scan.Scan;
import dev.servicescope.internal.parser.text.stack.ExceptionReader;
import dev.servicescope.internal.parser.text.stack.FrameSyntax;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what crash reporters and people put around a stack, and tells pasted exceptions from mentions of them. */
final class PastedTitles {
    private static final String APPLICATION = "# Application: ";

    private final Harvest harvest;

    /** Exceptions with no frames: often an issue's title, which the full stack below repeats. */
    private final List<ThrownException> mentions = new ArrayList<>();

    private @Nullable String application;
    private boolean sawStack;

    PastedTitles(Harvest harvest) {
        this.harvest = harvest;
    }

    /** The text without Markdown's heading marks, emphasis and code spans. */
    String withoutMarkup(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && "#*` ".indexOf(text.charAt(from)) >= 0) {
            from++;
        }
        while (to > from && "*` ".indexOf(text.charAt(to - 1)) >= 0) {
            to--;
        }
        return text.startsWith("*** ") ? text : text.substring(from, to);
    }

    /** The app that the text is about, if a header has named it. */
    @Nullable
    String application(Report report) {
        return report.head.process() != null ? report.head.process() : application;
    }

    boolean read(Line line, String text, ExceptionReader exceptions, Report report) {
        if (text.startsWith(APPLICATION) && Names.isProcess(text.substring(APPLICATION.length()))) {
            application = text.substring(APPLICATION.length());
            return true;
        }
        // Bugsnag's issues: **java.lang.IllegalStateException** in **CartActivity**
        String title = text.startsWith("**") && text.contains("** in **") ? Scan.between(text, "**", "**") : null;
        if (title != null && title.indexOf(' ') < 0) {
            exceptions.openTitled(line, title);
            return true;
        }
        String reason = report.head.reason();
        Line first = report.head.first();
        if (report.dump.isEmpty() && FrameSyntax.java(text, line.quote()) != null) {
            if (reason != null && first != null && !report.isAnr()) {
                // The message alone, above frames: the only exception that has it is this one, or a subclass.
                exceptions.openTitled(first, "android.app.RemoteServiceException");
                exceptions.read(first, reason);
                return exceptions.read(line, text);
            }
            return report.isAnr() && report.dump.readHeadless(line, text);
        }
        return text.startsWith("# ") && text.contains(": ");
    }

    void add(ThrownException thrown) {
        boolean frames = false;
        for (ThrownException.Link link : thrown.chain()) {
            frames |= !link.frames().isEmpty();
        }
        if (frames || thrown.form() == ThrownException.Form.FATAL || thrown.form() == ThrownException.Form.DROPBOX) {
            sawStack = true;
            keep(thrown);
        } else if (LoggedReports.concernsService(thrown)) {
            mentions.add(thrown);
        }
    }

    private void keep(ThrownException thrown) {
        harvest.recognised(thrown.form() == ThrownException.Form.DROPBOX ? Format.DROPBOX : Format.STACK_TRACE);
        harvest.add(thrown);
    }

    void finish() {
        if (!sawStack && !harvest.hasException()) {
            for (ThrownException mention : mentions) {
                keep(mention);
            }
        }
    }
}
