package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The head of one ANR's report while it is being read: who, why, and the figures. */
final class AnrDraft {
    private final LoadFigures load = new LoadFigures();
    private @Nullable Line first;
    private @Nullable String process;
    private @Nullable Integer pid;
    private @Nullable String reason;
    private @Nullable Quote reasonQuote;
    private @Nullable Component activity;
    private @Nullable String errorId;

    /** Whether a line is {@code ANR in com.shop[ (com.shop/.Cart)][, time=77455588]}, and not a sentence. */
    static boolean opensBlock(String text) {
        if (!text.startsWith("ANR in ")) {
            return false;
        }
        String name = LineValues.before(LineValues.word(text, 7), ",");
        String rest = text.substring(7 + name.length());
        return RecordNames.isProcess(name)
                && (rest.isEmpty() || LineValues.startsWithAny(rest, List.of(" (", ", time=", " PID: ", " Reason: ")));
    }

    void openBlock(Line line, String text) {
        begin(line);
        String name = LineValues.before(LineValues.word(text.substring(7).strip(), 0), ",");
        process = name.isEmpty() ? null : name;
        String inParentheses = LineValues.between(LineValues.before(text, " Reason: "), " (", ")");
        activity = inParentheses == null ? null : Component.parse(inParentheses);
        // Some viewers join the lines of an entry.
        if (text.contains(" PID: ") || text.contains(" Reason: ")) {
            for (String field : Joined.BEFORE_FIELD.split(text, -1)) {
                read(line, field.strip());
            }
        }
    }

    private static final class Joined {
        static final Pattern BEFORE_FIELD = Pattern.compile(
                " (?=(?:PID|Reason|Parent|ErrorId|Frozen|Load): |----- (?:Output|End output) from |(?:some|full) avg10="
                        + "|CPU usage from |[+-]?[\\d.]{1,6}% (?:\\d{1,7}/|TOTAL: ))");
    }

    /** Returns whether the line is a field or a figure of the report. */
    boolean read(Line line, String text) {
        if (text.startsWith("PID: ")) {
            pid(LineValues.integer(text.substring(5).strip()));
        } else if (text.startsWith("Reason: ") && reason == null) {
            reason(line, text.substring(8));
        } else if (text.startsWith("ErrorId: ")) {
            errorId = text.substring(9).strip();
        } else if (text.startsWith("Activity: ") && activity == null) {
            activity = Component.parse(text.substring(10).strip());
        } else {
            return text.startsWith("Parent: ") || load.read(line, text);
        }
        return true;
    }

    void begin(Line line) {
        first = first == null ? line : first;
    }

    void process(Line line, String name) {
        begin(line);
        process = name;
    }

    void pid(@Nullable Integer stated) {
        pid = pid == null && stated != null && stated > 0 ? stated : pid;
    }

    void reason(Line line, String text) {
        begin(line);
        reason = text.strip();
        reasonQuote = line.quote();
    }

    @Nullable
    Line first() {
        return first;
    }

    @Nullable
    String process() {
        return process;
    }

    @Nullable
    Integer pid() {
        return pid;
    }

    @Nullable
    String reason() {
        return reason;
    }

    AnrReport build(Origin origin, AnrReport.Form form, @Nullable StackSnapshot stacks) {
        ProcessStacks dumped = stacks == null ? null : stacks.processes().get(0);
        // The first dump is the ANR'd process's, unless the report names another.
        boolean same = dumped != null
                && (pid != null ? pid.equals(dumped.pid()) : process == null || process.equals(dumped.process()));
        return new AnrReport(
                origin,
                form,
                process == null && same && dumped != null ? dumped.process() : process,
                pid == null && same && dumped != null ? dumped.pid() : pid,
                reason,
                reasonQuote,
                activity,
                errorId,
                load.build(),
                stacks);
    }
}
