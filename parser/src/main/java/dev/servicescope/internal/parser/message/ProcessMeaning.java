package dev.servicescope.internal.parser.message;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.Reboot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a matched message about a process into evidence. */
final class ProcessMeaning {
    private ProcessMeaning() {}

    /** Null when the message's values make no sense. */
    static @Nullable Evidence of(MessageType step, ShapeMatch fields, Origin origin) {
        String process = fields.shared("process");
        Integer pid = fields.integer("pid");
        return switch (step) {
            case REBOOT -> new Reboot(origin);
            case FORCE_STOPPED ->
                new ProcessEvidence.ForceStopped(origin, process, user(fields), fields.text("reason"));
            case CRASHED_TOO_OFTEN -> new ProcessEvidence.CrashedTooOften(origin, process);
            case ANR -> anr(AnrReport.Form.EVENT, fields, origin);
            case ANR_SKIPPED ->
                fields.optional("ownerAndReason") == null
                        ? anr(AnrReport.Form.SKIPPED, fields, origin)
                        : skipped(fields.text("ownerAndReason"), origin);
            case CRASH -> crash(fields, origin);
            case NATIVE_CRASH -> nativeCrash(fields, origin, pid == null ? origin.writerPid() : pid);
            default -> pid == null || pid <= 0 ? null : ofPid(step, fields, origin, pid, process);
        };
    }

    private static @Nullable Evidence ofPid(
            MessageType step, ShapeMatch fields, Origin origin, int pid, String process) {
        return switch (step) {
            case STARTED -> started(fields, origin, pid, process);
            case ATTACHED -> new ProcessEvidence.Attached(origin, pid, process);
            case ATTACH_TIMED_OUT -> new ProcessEvidence.AttachTimedOut(origin, pid, process);
            case DIED -> new ProcessEvidence.Died(origin, pid, process);
            case KILLED -> {
                String reason = fields.text("reasonAndRss").isEmpty()
                        ? fields.shared("reason")
                        : EventPayload.withoutLastNumber(fields.text("reasonAndRss"));
                yield new ProcessEvidence.Killed(origin, pid, process, reason, false);
            }
            case KILLED_FOR_MEMORY -> {
                String reason = LineValues.after(fields.text("detail"), "reason: ");
                yield new ProcessEvidence.Killed(origin, pid, process, reason == null ? "low memory" : reason, true);
            }
            case FROZEN, UNFROZEN -> new ProcessEvidence.Frozen(origin, pid, process, step == MessageType.FROZEN);
            default -> null;
        };
    }

    private static Evidence started(ShapeMatch fields, Origin origin, int pid, String process) {
        String cause = fields.text("cause");
        String name = fields.text("component");
        int slash = cause.indexOf('/');
        if (slash >= 0) {
            int start = cause.lastIndexOf(' ', slash) + 1;
            name = LineValues.word(cause, start);
            cause = cause.substring(0, start);
        }
        Component component = fields.component(name);
        cause = cause.strip();
        // The type is empty for a service of an app zygote; some builds write "bound-service" and "started-service".
        boolean service =
                cause.isEmpty() ? component != null : cause.endsWith("service") || cause.startsWith("service");
        return new ProcessEvidence.Started(origin, pid, process, user(fields), service ? "service" : cause, component);
    }

    /** Null for the -1 that means every user. */
    private static @Nullable Integer user(ShapeMatch fields) {
        String uid = fields.text("uid");
        Integer user = uid.startsWith("u") ? RecordNames.userOf(uid) : fields.integer("user");
        return user == null || user < 0 ? null : user;
    }

    private static Evidence skipped(String text, Origin origin) {
        RecordNames.Proc proc = text.startsWith("ProcessRecord{") ? RecordNames.processRecord(text) : null;
        String reason = LineValues.after(text, proc == null ? " " : "} ");
        return anr(
                AnrReport.Form.SKIPPED,
                proc == null ? null : proc.name(),
                proc == null ? null : proc.pid(),
                reason,
                origin);
    }

    private static Evidence anr(AnrReport.Form form, ShapeMatch fields, Origin origin) {
        return anr(form, fields.optional("process"), fields.integer("pid"), fields.optional("reason"), origin);
    }

    private static Evidence anr(
            AnrReport.Form form,
            @Nullable String process,
            @Nullable Integer pid,
            @Nullable String reason,
            Origin origin) {
        return new AnrReport(
                origin,
                form,
                process,
                pid == null || pid <= 0 ? null : pid,
                reason,
                reason == null ? null : origin.quote(),
                null,
                null,
                null,
                null);
    }

    /** The process itself logs the signal, and the tombstone's heading then names the process. */
    private static @Nullable Evidence nativeCrash(ShapeMatch fields, Origin origin, int pid) {
        var link = new ThrownException.Link(
                ThrownException.NATIVE_CRASH, fields.text("signal"), List.of(), origin.quote());
        return pid <= 0
                ? null
                : new ThrownException(
                        origin, ThrownException.Form.EVENT, fields.optional("process"), pid, null, List.of(link));
    }

    private static Evidence crash(ShapeMatch fields, Origin origin) {
        var link = new ThrownException.Link(
                fields.text("type"), EventPayload.crashMessage(fields.text("tail")), List.of(), origin.quote());
        return new ThrownException(
                origin,
                ThrownException.Form.EVENT,
                fields.optional("process"),
                fields.integer("pid"),
                null,
                List.of(link));
    }
}
