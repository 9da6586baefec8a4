package dev.servicescope.internal.parser.message;

import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.wording.FailureWordings;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.parser.wording.Statement;
import org.jspecify.annotations.Nullable;

/** Turns a matched message about a service into evidence. */
final class ServiceMeaning {
    private ServiceMeaning() {}

    /** Null when the message is not about a service, or its values make no sense. */
    static @Nullable Evidence of(Enum<?> meaning, ShapeMatch fields, Origin origin) {
        ServiceName service = fields.service();
        if (service == null) {
            return null;
        }
        if (meaning instanceof ServiceEvidence.Note note) {
            return new ServiceEvidence.Noted(origin, service, note);
        }
        if (meaning instanceof ServiceEvidence.Refusal refusal) {
            return new ServiceEvidence.Refused(
                    origin, service, refusal, fields.optional("caller"), statement(refusal, service, fields));
        }
        return meaning instanceof MessageType step ? ofStep(step, service, fields, origin) : null;
    }

    private static Statement statement(ServiceEvidence.Refusal refusal, ServiceName service, ShapeMatch fields) {
        Problem problem = switch (refusal) {
            case NOT_FOUND -> Problem.NOT_FOUND;
            case PERMISSION -> Problem.ACCESS_DENIED;
            case BAD_PROCESS -> Problem.BAD_PROCESS;
            case BACKGROUND_START -> Problem.START_IN_BACKGROUND;
            case APP_OP, FOREGROUND_IGNORED -> Problem.APP_RESTRICTED;
            case FOREGROUND_NOT_ALLOWED -> foregroundRefusal(fields);
            case USER_STOPPED -> null;
        };
        return new Statement(problem, service.component(), service.record(), fields.message());
    }

    private static Problem foregroundRefusal(ShapeMatch fields) {
        Statement worded = FailureWordings.anywhereIn(fields.message());
        if (worded != null && worded.problem() != null) {
            return worded.problem();
        }
        // From Android 14 the event is also written for a failed check of the type, with the code that allowed the
        // start.
        String code = fields.text("code");
        return code.isEmpty() || code.equals("DENIED") ? Problem.FOREGROUND_REFUSED : Problem.TYPE_REFUSED;
    }

    private static @Nullable Evidence ofStep(MessageType step, ServiceName service, ShapeMatch fields, Origin origin) {
        return switch (step) {
            case CREATED, DESTROYED -> {
                // Android 2.3 writes an Intent, commas and all, before the pid.
                String tail = fields.text("pid") + fields.text("tail");
                Integer pid = LineValues.integer(tail.substring(tail.lastIndexOf(',') + 1));
                if (pid == null) {
                    yield null;
                }
                yield step == MessageType.CREATED
                        ? new ServiceEvidence.Created(origin, service, pid)
                        : new ServiceEvidence.Destroyed(origin, service, pid);
            }
            case RESTART_SCHEDULED, RESTART_RESCHEDULED -> {
                Long delay = fields.millis("delay");
                yield delay == null
                        ? null
                        : new ServiceEvidence.RestartScheduled(
                                origin,
                                service,
                                delay,
                                fields.optional("reason"),
                                step == MessageType.RESTART_RESCHEDULED);
            }
            case FOREGROUND_ENTERED -> new ServiceEvidence.ForegroundEntered(origin, service, fields.integer("types"));
            case FOREGROUND_LEFT -> {
                Long duration = fields.millis("duration");
                yield duration == null
                        ? null
                        : new ServiceEvidence.ForegroundLeft(
                                origin, service, duration, fields.text("stop").equals("STOP_SERVICE"));
            }
            case FOREGROUND_START_CHECKED -> startChecked(service, fields, origin);
            case STOPPED_IDLE -> {
                Long age = fields.millis("age");
                yield new ServiceEvidence.StoppedIdle(
                        origin,
                        service.withUser(RecordNames.userOf(fields.text("uid"))),
                        age == null ? null : Long.valueOf(Math.abs(age)));
            }
            default -> null;
        };
    }

    private static Evidence startChecked(ServiceName service, ShapeMatch fields, Origin origin) {
        String details = fields.text("intent");
        Integer count = LineValues.integer(LineValues.value(details, "startForegroundCount:"));
        return new ServiceEvidence.ForegroundStartChecked(
                origin,
                service,
                fields.text("verdict").equals("Allowed"),
                LineValues.between(details, "callingPackage: ", ";"),
                LineValues.between(details, "; code:", ";"),
                LineValues.integer(LineValues.value(details, "targetSdkVersion:")),
                count == null ? 0 : count,
                details.contains("isBindService:true"));
    }
}
