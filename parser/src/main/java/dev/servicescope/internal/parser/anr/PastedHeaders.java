package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the labelled lines that crash reporters put above a stack. */
final class PastedHeaders {
    private static final Set<String> PACKAGE_LABELS =
            Set.of("application", "package", "packagename", "package name", "package_name", "applicationid", "app id");

    private @Nullable String packageName;
    private @Nullable String process;
    private boolean crash;

    /** Returns whether the line was such a header. */
    boolean read(String text) {
        int split = text.indexOf(": ") > 0 ? text.indexOf(": ") : text.indexOf('=');
        if (split <= 0) {
            return false;
        }
        String label = text.substring(0, split).strip().toLowerCase(Locale.ROOT);
        String value =
                LineValues.before(LineValues.word(text.substring(split + 1).strip(), 0), ",");
        if (label.equals("type") && (value.equals("crash") || value.equals("ANR"))) {
            crash = value.equals("crash");
        } else if (label.equals("process") && RecordNames.isProcess(value)) {
            process = value;
        } else if (text.startsWith("CRASH: ") && RecordNames.isProcess(value)) {
            // The monkey's report.
            process = value;
            crash = true;
        } else if (PACKAGE_LABELS.contains(label) && RecordNames.isProcess(value)) {
            // GrapheneOS appends the version code.
            packageName = LineValues.before(value, ":");
            process = null;
        } else {
            return false;
        }
        return true;
    }

    /** The process that the text is about, else its app, whose main process has the same name. */
    @Nullable
    String process() {
        return process != null ? process : packageName;
    }

    boolean saysCrash() {
        return crash;
    }
}
