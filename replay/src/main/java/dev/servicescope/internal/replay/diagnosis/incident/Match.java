package dev.servicescope.internal.replay.diagnosis.incident;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.finding.Kind;
import org.jspecify.annotations.Nullable;

/** Decides whether a report belongs to an incident. */
final class Match {
    /** On a loaded device "ANR in" trails the timeout by as long as the stack dumps take. */
    private static final long ANR_SPREAD_MS = 180_000;

    private static final long CRASH_SPREAD_MS = 30_000;
    private static final long SAME_MOMENT_MS = 1_500;
    private static final long DAY_MS = 86_400_000;
    private static final long ZONE_STEP_MS = 1_800_000;
    private static final long DUMP_MS = 30_000;

    private final IncidentReport report;
    private final Incident incident;
    /** How long after the incident the report came; null when either has no time. */
    private final @Nullable Long lateMs;

    Match(IncidentReport report, Incident incident) {
        this.report = report;
        this.incident = incident;
        lateMs = report.time().millisSince(incident.time());
    }

    boolean holds() {
        String errorId = incident.first(IncidentReport::errorId);
        if (errorId != null && report.errorId() != null) {
            return errorId.equals(report.errorId());
        }
        if (!sameKind() || !sameSubject()) {
            return false;
        }
        IncidentReport twin = incident.report(channel -> channel == report.channel());
        return twin != null ? repeats(twin) : inTime() && !secondStack();
    }

    /** A dump with no reason, taken during an ANR that has no dump of its own, shows that ANR's bystanders. */
    boolean bystanders() {
        return report.channel() == Channel.ANR_FILE
                && report.kind() == null
                && incident.has(Channel::anr)
                && !incident.hasStacks()
                && lateMs != null
                && Math.abs(lateMs) <= DUMP_MS;
    }

    private boolean sameKind() {
        Kind theirs = incident.statedKind();
        Kind ours = report.kind();
        if (ours != null && theirs != null) {
            return ours == theirs
                    || (report.statement().problem() == Problem.ACCESS_DENIED
                            && incident.problem() == Problem.START_NOT_PERMITTED);
        }
        if (report.channel().anr()) {
            return incident.has(
                            channel -> channel.anr() || channel == Channel.TIMEOUT || channel == Channel.BROUGHT_DOWN)
                    || theirs == Kind.FGS_NOT_STARTED;
        }
        if (ours != null) {
            return incident.has(Channel::anr) && ours == Kind.FGS_NOT_STARTED;
        }
        // These two name the root cause at most, so they cannot tell what kind of crash it was.
        boolean terse = report.channel() == Channel.CRASH_EVENT || report.channel() == Channel.CRASH_EXIT;
        return incident.has(Channel::crash) && (terse || theirs == null);
    }

    private boolean sameSubject() {
        Component theirs = incident.first(each -> each.statement().component());
        Component ours = report.statement().component();
        // An input ANR's reason can name another app's window, and the caller of a refused start can be any app.
        boolean ownComponent = incident.statedKind() != Kind.ANR_INPUT && report.channel() != Channel.REFUSAL;
        boolean sameService = ours != null && ours.equals(theirs);
        return agree(report.pid(), incident.pid())
                && ((report.pid() != null && incident.pid() != null) || agree(report.process(), incident.process()))
                && agree(ours, theirs)
                && agree(
                        report.statement().record(),
                        incident.first(each -> each.statement().record()))
                && (sameService
                        || samePid()
                        || !ownComponent
                        || (hosts(report.process(), theirs) && hosts(incident.process(), ours)));
    }

    private static boolean hosts(@Nullable String process, @Nullable Component component) {
        return process == null
                || component == null
                || !process.contains(".")
                || process.startsWith(component.packageName());
    }

    private static boolean agree(@Nullable Object ours, @Nullable Object theirs) {
        return ours == null || theirs == null || ours.equals(theirs);
    }

    private boolean samePid() {
        return report.pid() != null && report.pid().equals(incident.pid());
    }

    /** The same report again: a second buffer, a vendor's tag, or a file that a bugreport holds twice. */
    private boolean repeats(IncidentReport twin) {
        Long apart = report.time().millisSince(twin.time());
        if (report.channel().crash() || report.channel().ending()) {
            String record = report.statement().record();
            boolean sameRecord =
                    record != null && record.equals(twin.statement().record());
            return (samePid() || sameRecord) && (apart == null || Math.abs(apart) <= CRASH_SPREAD_MS);
        }
        // The text log and the event log word one refusal differently.
        boolean sameRefusal = report.channel() == Channel.REFUSAL
                && report.statement().component() != null
                && twin.statement().component() != null;
        return apart != null
                && Math.abs(apart) <= SAME_MOMENT_MS
                && (sameRefusal
                        || report.statement().text().equals(twin.statement().text()))
                && (samePid() || report.pid() == null);
    }

    private boolean secondStack() {
        return report.stacks() != null && incident.hasStacks() && !samePid();
    }

    private boolean inTime() {
        if (lateMs == null) {
            return !opensAnother();
        }
        if (report.channel().ending()) {
            return lateMs >= -CRASH_SPREAD_MS && lateMs <= (samePid() ? DAY_MS : ANR_SPREAD_MS);
        }
        if (report.channel() == Channel.REFUSAL
                || (report.channel() == Channel.LOGGED && !incident.has(Channel::crash))) {
            return Math.abs(lateMs) <= SAME_MOMENT_MS;
        }
        if (report.channel().crash() && lateMs >= 0 && incident.statedKind() == Kind.FGS_NOT_STARTED && sameRecord()) {
            // This crash waits for the main thread, however long that is stuck.
            return true;
        }
        boolean stall =
                report.channel().anr() || incident.has(Channel::anr) || incident.statedKind() == Kind.FGS_NOT_STARTED;
        if (Math.abs(lateMs) <= (stall ? ANR_SPREAD_MS : CRASH_SPREAD_MS)) {
            return lateMs <= SAME_MOMENT_MS || !opensAnother();
        }
        // Some builds stamp the dump in another time zone than the log.
        long offZone = Math.abs(Math.floorMod(lateMs + ZONE_STEP_MS / 2, ZONE_STEP_MS) - ZONE_STEP_MS / 2);
        return report.channel().round() == 1 && samePid() && Math.abs(lateMs) < DAY_MS && offZone <= DUMP_MS;
    }

    /** A line that the system writes first cannot belong to an incident whose later lines are already there. */
    private boolean opensAnother() {
        return switch (report.channel()) {
            case TIMEOUT -> lateMs != null || incident.has(channel -> channel == Channel.ANR_KILL);
            case BROUGHT_DOWN -> incident.has(Channel::crash) && !sameRecord();
            case ANR_EVENT ->
                lateMs != null && lateMs > DUMP_MS && incident.has(channel -> channel == Channel.ANR_BLOCK);
            default -> false;
        };
    }

    private boolean sameRecord() {
        String record = report.statement().record();
        return record != null
                && record.equals(incident.first(each -> each.statement().record()));
    }
}
