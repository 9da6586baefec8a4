package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.wording.Statement;
import org.jspecify.annotations.Nullable;

/** A line of ActivityManager's about one service. */
public sealed interface ServiceEvidence extends Evidence {
    ServiceName service();

    record Created(Origin origin, ServiceName service, int pid) implements ServiceEvidence {}

    record Destroyed(Origin origin, ServiceName service, int pid) implements ServiceEvidence {}

    /** @param rescheduled moves a restart that was already waiting */
    record RestartScheduled(
            Origin origin,
            ServiceName service,
            long delayMs,
            @Nullable String reason,
            boolean rescheduled) implements ServiceEvidence {}

    record ForegroundEntered(
            Origin origin, ServiceName service, @Nullable Integer typeMask) implements ServiceEvidence {}

    /** @param serviceStopped the service was brought down, not merely moved to the background */
    record ForegroundLeft(Origin origin, ServiceName service, long durationMs, boolean serviceStopped)
            implements ServiceEvidence {}

    /** "Background started FGS": written at startForegroundService, and again at startForeground if its text changed. */
    record ForegroundStartChecked(
            Origin origin,
            ServiceName service,
            boolean allowed,
            @Nullable String callingPackage,
            @Nullable String code,
            @Nullable Integer targetSdk,
            int startForegroundCount,
            boolean bind)
            implements ServiceEvidence {}

    /** @param ageMs how long the record had existed */
    record StoppedIdle(
            Origin origin, ServiceName service, @Nullable Long ageMs) implements ServiceEvidence {}

    /** @param statement has no problem where the refusal is no failure of an app */
    record Refused(
            Origin origin,
            ServiceName service,
            Refusal refusal,
            @Nullable String callingPackage,
            Statement statement) implements ServiceEvidence {}

    /** A line that says nothing but what happened to which service. */
    record Noted(Origin origin, ServiceName service, Note note) implements ServiceEvidence {}

    enum Refusal {
        NOT_FOUND,
        PERMISSION,
        BAD_PROCESS,
        USER_STOPPED,
        BACKGROUND_START,
        APP_OP,
        FOREGROUND_NOT_ALLOWED,
        FOREGROUND_IGNORED
    }

    enum Note {
        EXECUTION_TIMEOUT,
        BROUGHT_DOWN_BEFORE_FOREGROUND,
        FORCED_DOWN,
        CRASHED_TOO_OFTEN,
        START_DELAYED,
        START_SLOT_RELEASED,
        START_CANCELLED,
        STOPPED_WITH_TASK,
        /** startForeground was accepted, without while-in-use access. */
        FOREGROUND_WITHOUT_SENSORS,
        SHORT_SERVICE_TIMED_OUT,
        SHORT_SERVICE_ANR,
        TIME_LIMIT_REACHED,
        TIME_LIMIT_CRASH
    }
}
