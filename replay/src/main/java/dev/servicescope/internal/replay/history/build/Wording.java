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
            case BROUGHT_DOWN_BEFORE_FOREGROUND -> "The system ends it before it has called startForeground.";
            case FORCED_DOWN -> "The system force-stops it.";
            case CRASHED_TOO_OFTEN -> "It has crashed too often, and is not restarted.";
            case START_DELAYED -> "Its start waits, since other services are starting in the background.";
            case START_SLOT_RELEASED ->
                "It is still running, so the system stops holding other background starts back for it.";
            case START_CANCELLED -> "One of its starts is dropped after too many deliveries.";
            case STOPPED_WITH_TASK -> "It is stopped, since its task was removed.";
            case FOREGROUND_WITHOUT_SENSORS ->
                "It is in the foreground, but may not use location, the camera or the microphone.";
            case SHORT_SERVICE_TIMED_OUT, TIME_LIMIT_REACHED ->
                "The time limit of its foreground type is reached, so the system calls onTimeout.";
            case SHORT_SERVICE_ANR -> "It did not stop after onTimeout, so the system raises an ANR.";
            case TIME_LIMIT_CRASH -> "It did not stop after onTimeout, so the system crashes its app.";
        };
    }
}
