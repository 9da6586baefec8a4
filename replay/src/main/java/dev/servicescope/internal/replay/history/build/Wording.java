package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.evidence.ServiceEvidence;

/** What the system's notes and refusals mean. */
final class Wording {
    private Wording() {}

    static String of(ServiceEvidence.Refusal refusal) {
        return switch (refusal) {
            case NOT_FOUND -> "A call is refused: no such service is installed and visible to the caller.";
            case PERMISSION -> "A call is refused: the caller lacks the permission, or the service is not exported.";
            case BAD_PROCESS -> "It is not launched: its process has crashed too often.";
            case USER_STOPPED -> "It is not launched: its user is stopped.";
            case BACKGROUND_START -> "A start is refused: its app is in the background.";
            case APP_OP -> "A start is refused by an app-op.";
            case FOREGROUND_NOT_ALLOWED -> "It may not become a foreground service now.";
            case FOREGROUND_IGNORED -> "Its startForeground is ignored: its app is restricted.";
        };
    }

    static String of(ServiceEvidence.Note note) {
        return switch (note) {
            case EXECUTION_TIMEOUT -> "It has not answered the system within the execution limit.";
            case BROUGHT_DOWN_BEFORE_FOREGROUND -> "It is brought down while it still owes startForeground.";
            case FORCED_DOWN -> "The system forces it down.";
            case CRASHED_TOO_OFTEN -> "It has crashed too often, and is not restarted.";
            case START_DELAYED -> "Its start waits, since other services are starting in the background.";
            case START_SLOT_RELEASED -> "It still runs after its background start; the next one may go ahead.";
            case START_CANCELLED -> "One of its starts is dropped after too many deliveries.";
            case STOPPED_WITH_TASK -> "It is stopped, since its task was removed.";
            case FOREGROUND_WITHOUT_SENSORS -> "It is in the foreground, without while-in-use access.";
            case SHORT_SERVICE_TIMED_OUT, TIME_LIMIT_REACHED -> "Its foreground type's time is up; onTimeout is sent.";
            case SHORT_SERVICE_ANR -> "It has not stopped since onTimeout, which is an ANR.";
            case TIME_LIMIT_CRASH -> "It has not stopped since onTimeout, so its app is crashed.";
        };
    }
}
