package dev.servicescope.internal.replay.engine;

import org.jspecify.annotations.Nullable;

/** Why a call did not do what it asked. */
public enum Refusal {
    NOT_FOUND(null, "no such service"),
    IMPLICIT_INTENT("IllegalArgumentException", "the intent names neither a component nor a package"),
    NOT_EXPORTED("SecurityException", "the service is not exported"),
    PERMISSION("SecurityException", "the caller lacks the service's permission"),
    EXTERNAL_MISMATCH("SecurityException", "an external service and BIND_EXTERNAL_SERVICE go only together"),
    PERMISSION_REVIEW(null, "the app's permissions await the user's review"),
    USER_STOPPED("SecurityException", "the user is stopped"),
    BAD_PROCESS("SecurityException", "the process is marked bad after repeated crashes"),
    USER_STOPPED_FOR_BIND(null, "the user is stopped"),
    BAD_PROCESS_FOR_BIND(null, "the process is marked bad after repeated crashes"),
    BACKGROUND_START("IllegalStateException", "the app is in the background"),
    BACKGROUND_START_DROPPED(null, "the app is in the background, and the start is dropped silently"),
    APP_OP("SecurityException", "the foreground app-op is denied"),
    FOREGROUND_IGNORED(null, "an app-op or the background restriction makes startForeground do nothing"),
    FOREGROUND_PERMISSION("SecurityException", "the app lacks the FOREGROUND_SERVICE permission"),
    FOREGROUND_NOT_ALLOWED("ForegroundServiceStartNotAllowedException", "the app is in the background"),
    FOREGROUND_TIME_USED_UP("ForegroundServiceStartNotAllowedException", "the type's time limit is used up"),
    SHORT_SERVICE_NOT_STARTED("StartForegroundCalledOnStoppedServiceException", "a shortService must be started"),
    FOREGROUND_TYPE_MISSING("MissingForegroundServiceTypeException", "the service has no foreground type"),
    FOREGROUND_TYPE_UNDECLARED("IllegalArgumentException", "the manifest does not declare that foreground type");

    private final @Nullable String exception;
    private final String reason;

    Refusal(@Nullable String exception, String reason) {
        this.exception = exception;
        this.reason = reason;
    }

    /** What the caller gets thrown; null where the call fails quietly. */
    public @Nullable String exception() {
        return exception;
    }

    public String reason() {
        return reason;
    }
}
