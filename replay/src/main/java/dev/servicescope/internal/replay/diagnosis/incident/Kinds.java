package dev.servicescope.internal.replay.diagnosis.incident;

import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.finding.Kind;

/** The kind of finding that each of Android's statements makes. */
final class Kinds {
    private Kinds() {}

    static Kind of(Problem problem) {
        return switch (problem) {
            case EXECUTING_SERVICE -> Kind.ANR_SERVICE;
            case INPUT, NO_FOCUSED_WINDOW -> Kind.ANR_INPUT;
            case BROADCAST -> Kind.ANR_BROADCAST;
            case PROVIDER -> Kind.ANR_PROVIDER;
            case JOB -> Kind.ANR_JOB;
            case STARTUP -> Kind.ANR_STARTUP;
            case APP_REQUESTED -> Kind.ANR_OTHER;
            case NO_START_FOREGROUND -> Kind.FGS_NOT_STARTED;
            case SHORT_SERVICE_OVERRUN, TIME_LIMIT_OVERRUN -> Kind.FGS_TIMEOUT;
            case TIME_LIMIT_USED_UP,
                    TYPE_BARRED_AT_BOOT,
                    START_FOREGROUND_IN_BACKGROUND,
                    FOREGROUND_START_IN_BACKGROUND,
                    FOREGROUND_REFUSED,
                    APP_RESTRICTED -> Kind.FGS_NOT_ALLOWED;
            case TYPE_NOT_IN_MANIFEST,
                    TYPE_MISSING,
                    TYPE_INVALID,
                    TYPE_REFUSED,
                    FOREGROUND_PERMISSION,
                    PROJECTION_WITHOUT_TYPE -> Kind.FGS_TYPE;
            case NO_CHANNEL, NO_NOTIFICATION, NOTIFICATION_ICON, NOTIFICATION_VIEWS, BAD_NOTIFICATION ->
                Kind.FGS_BAD_NOTIFICATION;
            case BAD_PROCESS, START_NOT_PERMITTED, IMPLICIT_START, START_TOO_LARGE, START_FAILED ->
                Kind.SERVICE_START_FAILED;
            case BIND_NOT_PERMITTED,
                    ACCESS_DENIED,
                    TOO_MANY_BINDINGS,
                    BIND_FROM_RECEIVER,
                    IMPLICIT_BIND,
                    BIND_TOO_LARGE,
                    BIND_FAILED -> Kind.SERVICE_BIND_FAILED;
            case NOT_FOUND -> Kind.SERVICE_NOT_FOUND;
            case STOPPED_IDLE -> Kind.SERVICE_KILLED;
            case START_IN_BACKGROUND -> Kind.BACKGROUND_START_DENIED;
            case CONNECTION_LEAKED -> Kind.CONNECTION_LEAK;
            case NOT_REGISTERED -> Kind.UNBIND_ERROR;
            case SERVICE_CLASS_MISSING, SERVICE_CONSTRUCTOR_MISSING -> Kind.SERVICE_CRASH;
        };
    }
}
