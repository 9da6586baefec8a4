package dev.servicescope.internal.parser.message;

import static dev.servicescope.internal.parser.message.Shape.shape;

import dev.servicescope.internal.parser.evidence.ServiceEvidence.Note;
import dev.servicescope.internal.parser.evidence.ServiceEvidence.Refusal;
import java.util.List;

/** What ActivityManager writes about services. The first shape that fits is taken. */
final class ServiceShapes {
    static final List<Shape> ACTIVITY_MANAGER = List.of(
            ofRecord(Note.EXECUTION_TIMEOUT, "Timeout executing service: "),
            ofRecord(
                            Note.BROUGHT_DOWN_BEFORE_FOREGROUND,
                            "Bringing down service while still waiting for start foreground: ")
                    .since(26),
            ofRecord(Note.FORCED_DOWN, "Forcing bringing down service: "),
            ofRecord(Note.FORCED_DOWN, "Force stopping service "),
            ofRecord(Note.START_DELAYED, "Delaying start of: ").since(19),
            ofRecord(Note.START_SLOT_RELEASED, "Waited long enough for: ").since(19),
            ofRecord(Note.SHORT_SERVICE_TIMED_OUT, "Short FGS timed out: ").since(34),
            ofRecord(Note.SHORT_SERVICE_ANR, "Short FGS ANR'ed: ").since(34),
            ofRecord(Note.TIME_LIMIT_CRASH, "FGS Crashed: ").since(35),
            shape(
                            Note.TIME_LIMIT_REACHED,
                            "FGS (<*type>) timed out: ServiceRecord{<*record>}",
                            "FGS (dataSync) timed out: ServiceRecord{5c1e7a2 u0 com.shop/.Sync c:com.shop}")
                    .since(35),
            shape(
                    Note.CRASHED_TOO_OFTEN,
                    "Service crashed <#count> times, stopping: ServiceRecord{<*record>}",
                    "Service crashed 2 times, stopping: ServiceRecord{408d7f10 com.shop/.Sync}"),
            shape(
                    Note.START_CANCELLED,
                    "Canceling start item <*intent> in service <service>",
                    "Canceling start item Intent { act=com.shop.SYNC } in service com.shop/.Sync"),
            shape(
                    Note.STOPPED_WITH_TASK,
                    "Stopping service <service>: remove task",
                    "Stopping service com.shop/.Sync: remove task"),
            shape(
                            Note.FOREGROUND_WITHOUT_SENSORS,
                            "Foreground service started from background can not have <*access>: service <service>",
                            "Foreground service started from background can not have location/camera/microphone access: service com.shop/.Sync")
                    .since(30),
            shape(
                            Note.FOREGROUND_WITHOUT_SENSORS,
                            "BG started FGS can not have <*access>: service <service>",
                            "BG started FGS can not have location capability: service com.shop/.Sync")
                    .since(30)
                    .until(30),
            shape(
                            MessageType.RESTART_SCHEDULED,
                            "Scheduling restart of crashed service <service> in <#delay>ms for <*reason>",
                            "Scheduling restart of crashed service com.shop/.Sync in 1000ms for start-requested")
                    .since(30),
            shape(
                    MessageType.RESTART_SCHEDULED,
                    "Scheduling restart of crashed service <service> in <#delay>ms",
                    "Scheduling restart of crashed service com.shop/.Sync in 4000ms"),
            shape(
                            MessageType.RESTART_RESCHEDULED,
                            "Rescheduling restart of crashed service <service> in <#delay>ms for <*reason>",
                            "Rescheduling restart of crashed service com.shop/.Sync in 20000ms for mem-pressure-event")
                    .since(31),
            shape(
                            MessageType.STOPPED_IDLE,
                            "Stopping service due to app idle: <uid> <age> <service>",
                            "Stopping service due to app idle: u0a231 -1m12s40ms com.shop/.Sync")
                    .since(26),
            shape(
                            MessageType.FOREGROUND_START_CHECKED,
                            "Background started FGS: <verdict> [<*intent>",
                            "Background started FGS: Allowed [callingPackage: com.shop; callingUid: 10231; uidState: TOP ; "
                                    + "intent: Intent { cmp=com.shop/.Sync }; code:PROC_STATE_TOP; "
                                    + "targetSdkVersion:33; callerTargetSdkVersion:31; startForegroundCount:0; bindFromPackage:null]")
                    .since(31),
            shape(
                            Refusal.NOT_FOUND,
                            "Unable to start service <*intent> U=<#user>: not found",
                            "Unable to start service Intent { cmp=com.shop/.Sync } U=0: not found")
                    .since(17),
            shape(
                    Refusal.NOT_FOUND,
                    "Unable to start service <*intent>: not found",
                    "Unable to start service Intent { act=com.shop.SYNC }: not found"),
            shape(
                    Refusal.BAD_PROCESS,
                    "Unable to launch app <app> for service <*intent>: process is bad",
                    "Unable to launch app com.shop/10231 for service Intent { cmp=com.shop/.Sync }: process is bad"),
            shape(
                    Refusal.USER_STOPPED,
                    "Unable to launch app <app> for service <*intent>: user <#user> is stopped",
                    "Unable to launch app com.shop/1010231 for service Intent { cmp=com.shop/.Sync }: user 10 is stopped"),
            shape(
                    Refusal.PERMISSION,
                    "Permission Denial: Accessing service <service> from ",
                    "Permission Denial: Accessing service ComponentInfo{com.shop/com.shop.Sync} from pid=5512, uid=10007 that is not exported from uid 10231"),
            shape(
                            Refusal.BACKGROUND_START,
                            "Background start not allowed: service <*intent> to <service> from <*ids> pkg=<caller> startFg?=",
                            "Background start not allowed: service Intent { cmp=com.shop/.Sync } to com.shop/.Sync from pid=4120 uid=10231 pkg=com.shop startFg?=false")
                    .since(28),
            shape(
                            Refusal.BACKGROUND_START,
                            "Background start not allowed: service <*intent> to <service> from <*ids> pkg=<caller>",
                            "Background start not allowed: service Intent { act=com.shop.SYNC } to com.shop/.Sync from pid=4120 uid=10231 pkg=com.shop")
                    .since(24),
            shape(
                            Refusal.APP_OP,
                            "startForegroundService not allowed due to app op: service <*intent> to <service> from <*ids> pkg=<caller>",
                            "startForegroundService not allowed due to app op: service Intent { cmp=com.shop/.Sync } to com.shop/.Sync from pid=4120 uid=10231 pkg=com.shop")
                    .since(28),
            shape(
                            Refusal.FOREGROUND_NOT_ALLOWED,
                            "startForegroundService() not allowed due to mAllowStartForeground false: service <service>",
                            "startForegroundService() not allowed due to mAllowStartForeground false: service com.shop/.Sync")
                    .since(31)
                    .until(36),
            shape(
                            Refusal.FOREGROUND_NOT_ALLOWED,
                            "Service.startForeground() not allowed due to mAllowStartForeground false: service <service>",
                            "Service.startForeground() not allowed due to mAllowStartForeground false: service com.shop/.Sync")
                    .since(31)
                    .until(36),
            shape(
                            Refusal.FOREGROUND_NOT_ALLOWED,
                            "startForegroundService() not allowed: service <service>;",
                            "startForegroundService() not allowed: service com.shop/.Sync; [callingPackage: com.shop]")
                    .since(37),
            shape(
                            Refusal.FOREGROUND_NOT_ALLOWED,
                            "Service.startForeground() not allowed: service <service>;",
                            "Service.startForeground() not allowed: service com.shop/.Sync; [callingPackage: com.shop]")
                    .since(37),
            shape(
                            Refusal.FOREGROUND_NOT_ALLOWED,
                            "Service.startForeground() not allowed: service <service> (",
                            "Service.startForeground() not allowed: service com.shop/.Sync (Called on SHORT_SERVICE); [callingPackage: com.shop]")
                    .since(37),
            shape(
                            Refusal.FOREGROUND_IGNORED,
                            "Service.startForeground() not allowed due to <*reason>: service <service>",
                            "Service.startForeground() not allowed due to bg restriction: service com.shop/.Sync")
                    .since(28),
            ofRecord(MessageType.LEVEL_ONLY, "Short FGS procstate demoted: ").since(34),
            ofRecord(MessageType.LEVEL_ONLY, "Short FGS brought down without stopping: ")
                    .since(34),
            ofRecord(MessageType.LEVEL_ONLY, "Delaying restart of ").since(37),
            ofRecord(MessageType.LEVEL_ONLY, "Stop FGS timeout: ").since(35));

    private ServiceShapes() {}

    /** A message that is some words and then a ServiceRecord. */
    private static Shape ofRecord(Enum<?> meaning, String opening) {
        return shape(
                meaning, opening + "ServiceRecord{<*record>}", opening + "ServiceRecord{5c1e7a2 u0 com.shop/.Sync}");
    }
}
