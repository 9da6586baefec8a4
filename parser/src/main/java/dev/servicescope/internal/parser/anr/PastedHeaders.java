package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.reader.DeviceClues;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.reader.ReporterField;
import dev.servicescope.internal.parser.reader.StatedVersion;
import org.jspecify.annotations.Nullable;

/** Reads the labelled lines that crash reporters put above a stack. */
final class PastedHeaders {
    private final DeviceClues device;
    private @Nullable String packageName;
    private @Nullable String process;
    private @Nullable Integer pid;
    private boolean crash;

    PastedHeaders(DeviceClues device) {
        this.device = device;
    }

    /** Returns whether the line was such a header. */
    boolean read(String text) {
        if (text.equalsIgnoreCase("type: crash") || text.equalsIgnoreCase("type: ANR")) {
            crash = text.endsWith("crash");
            return true;
        } else if (text.startsWith("CRASH: ") && RecordNames.isProcess(LineValues.word(text, 7))) {
            // The monkey's report.
            process = LineValues.word(text, 7);
            crash = true;
            return true;
        }
        ReporterField field = ReporterField.in(text);
        return field != null && read(field);
    }

    private boolean read(ReporterField field) {
        String word = LineValues.before(LineValues.word(field.value(), 0), ",");
        boolean name = RecordNames.isProcess(word);
        return switch (field.label()) {
            case PACKAGE -> {
                // GrapheneOS appends the version code.
                packageName = name ? LineValues.before(word, ":") : packageName;
                process = name ? null : process;
                yield name;
            }
            case PROCESS -> {
                process = name ? word : process;
                yield name;
            }
            case PID -> {
                pid = LineValues.integer(word);
                yield pid != null;
            }
            case RELEASE, API_LEVEL -> StatedVersion.note(field, device);
        };
    }

    @Nullable
    Integer pid() {
        return pid;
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
