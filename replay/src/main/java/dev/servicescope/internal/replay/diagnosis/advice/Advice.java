package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import org.jspecify.annotations.Nullable;

/** What a failure means and how to fix it. */
public record Advice(String title, String summary, String fix) {

    /** @throws IllegalArgumentException for a stall, whose advice depends on its cause */
    public static Advice on(Failure failure) {
        return ManifestAdvice.on(failure, fromCapture(failure));
    }

    private static Advice fromCapture(Failure failure) {
        Problem problem = failure.problem();
        if (problem == null) {
            return CrashAdvice.crash(failure);
        }
        return switch (problem) {
            case START_IN_BACKGROUND -> BackgroundAdvice.start(failure);
            case START_FOREGROUND_IN_BACKGROUND, FOREGROUND_START_IN_BACKGROUND, FOREGROUND_REFUSED ->
                BackgroundAdvice.foreground(failure);
            case APP_RESTRICTED -> BackgroundAdvice.restricted(failure);
            case TYPE_BARRED_AT_BOOT -> BackgroundAdvice.atBoot(failure);
            case TYPE_NOT_IN_MANIFEST -> TypeAdvice.notInManifest(failure);
            case TYPE_MISSING, TYPE_INVALID -> TypeAdvice.missing(failure);
            case TYPE_REFUSED, FOREGROUND_PERMISSION -> TypeAdvice.permission(failure);
            case PROJECTION_WITHOUT_TYPE -> TypeAdvice.projection();
            case TIME_LIMIT_USED_UP -> ForegroundAdvice.noTimeLeft(failure);
            case SHORT_SERVICE_OVERRUN, TIME_LIMIT_OVERRUN -> ForegroundAdvice.overrun(failure);
            case NO_CHANNEL, NO_NOTIFICATION, NOTIFICATION_ICON, NOTIFICATION_VIEWS, BAD_NOTIFICATION ->
                ForegroundAdvice.notification(failure);
            case BAD_PROCESS -> CallAdvice.badProcess(failure);
            case START_NOT_PERMITTED, BIND_NOT_PERMITTED, ACCESS_DENIED -> CallAdvice.notPermitted(failure);
            case IMPLICIT_START, IMPLICIT_BIND -> CallAdvice.implicit(failure);
            case START_TOO_LARGE, BIND_TOO_LARGE -> CallAdvice.tooLarge(failure);
            case START_FAILED, BIND_FAILED -> CallAdvice.other(failure);
            case NOT_FOUND -> CallAdvice.notFound(failure);
            case TOO_MANY_BINDINGS -> ConnectionAdvice.tooMany(failure);
            case BIND_FROM_RECEIVER -> ConnectionAdvice.fromReceiver(failure);
            case CONNECTION_LEAKED -> ConnectionAdvice.leak(failure);
            case NOT_REGISTERED -> ConnectionAdvice.unbind(failure);
            case STOPPED_IDLE -> KillAdvice.idle(failure);
            case SERVICE_CLASS_MISSING, SERVICE_CONSTRUCTOR_MISSING -> CrashAdvice.crash(failure);
            case EXECUTING_SERVICE,
                    INPUT,
                    NO_FOCUSED_WINDOW,
                    BROADCAST,
                    PROVIDER,
                    JOB,
                    STARTUP,
                    APP_REQUESTED,
                    NO_START_FOREGROUND -> throw new IllegalArgumentException(problem + " is a stall");
        };
    }

    static Advice of(String title, String clause, Fix fix) {
        return new Advice(Sentences.capitalised(title), Sentences.of(clause), fix.text());
    }

    /** The row of the library that made the failing call, or that owns the service. */
    static @Nullable LibraryNote library(LibraryNote.Topic topic, Failure failure) {
        return KnownLibraries.find(topic, failure.subject().component(), failure.stack());
    }
}
