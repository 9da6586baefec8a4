package dev.servicescope.internal.parser.message;

import static dev.servicescope.internal.parser.message.Shape.shape;
import static java.util.Map.entry;

import dev.servicescope.internal.parser.evidence.MainThreadSign.Kind;
import dev.servicescope.internal.parser.evidence.ServiceEvidence.Note;
import dev.servicescope.internal.parser.evidence.ServiceEvidence.Refusal;
import java.util.List;
import java.util.Map;

/**
 * The event log, by tag. Templates leave out the brackets around a list. Most events gained a leading user id in API 17.
 */
final class EventShapes {
    private static final String FOREGROUND =
            "<#user>,<service>,<#inUse>,<code>,<#sdk>,<#callerSdk>,<#deferred>,<#shown>,<duration>,<#count>,<stop>";

    static final Map<String, List<Shape>> BY_TAG = Map.ofEntries(
            entry(
                    "am_create_service",
                    List.of(
                            shape(
                                            MessageType.CREATED,
                                            "<#user>,<#id>,<service>,<#uid>,<#pid>",
                                            "[0,96593826,.Sync,10231,4120]")
                                    .since(17),
                            shape(
                                            MessageType.CREATED,
                                            "<#user>,<#id>,<service>,<*tail>",
                                            "[0,96593826,com.shop/.Sync,4120]")
                                    .since(17),
                            shape(
                                            MessageType.CREATED,
                                            "<#id>,<service>,<*tail>",
                                            "[1083014928,com.shop/.Sync,act=a cat=[b,c],4120]")
                                    .until(16))),
            entry(
                    "am_destroy_service",
                    List.of(
                            shape(MessageType.DESTROYED, "<#user>,<#id>,<#pid>", "[0,96593826,4120]")
                                    .since(17),
                            shape(
                                            MessageType.DESTROYED,
                                            "<#user>,<#id>,<service>,<#pid>",
                                            "[0,96593826,com.shop/.Sync,4120]")
                                    .since(17),
                            shape(MessageType.DESTROYED, "<#id>,<service>,<#pid>", "[1083014928,com.shop/.Sync,4120]")
                                    .until(16))),
            entry(
                    "am_schedule_service_restart",
                    List.of(
                            shape(MessageType.RESTART_SCHEDULED, "<#user>,<service>,<delay>", "[0,com.shop/.Sync,1000]")
                                    .since(17),
                            shape(MessageType.RESTART_SCHEDULED, "<service>,<delay>", "[com.shop/.Sync,5000]")
                                    .until(16))),
            entry(
                    "am_service_crashed_too_much",
                    List.of(
                            shape(Note.CRASHED_TOO_OFTEN, "<#user>,<#count>,<service>,", "[0,2,com.shop/.Sync,4120]")
                                    .since(17),
                            shape(Note.CRASHED_TOO_OFTEN, "<#count>,<service>,", "[2,com.shop/.Sync,4120]")
                                    .until(16))),
            entry(
                    "am_stop_idle_service",
                    List.of(shape(MessageType.STOPPED_IDLE, "<#uid>,<service>", "[10231,com.shop/.Sync]")
                            .since(26))),
            entry(
                    "am_foreground_service_start",
                    List.of(
                            shape(
                                            MessageType.FOREGROUND_ENTERED,
                                            FOREGROUND + ",<#types>",
                                            "[0,com.shop/.Sync,1,PROC_STATE_TOP,34,34,0,0,0,1,UNKNOWN,8]")
                                    .since(34),
                            shape(
                                            MessageType.FOREGROUND_ENTERED,
                                            FOREGROUND,
                                            "[0,com.shop/.Sync,1,PROC_STATE_TOP,33,33,0,0,0,1,UNKNOWN]")
                                    .since(33)
                                    .until(33))),
            entry(
                    "am_foreground_service_stop",
                    List.of(
                            shape(
                                            MessageType.FOREGROUND_LEFT,
                                            FOREGROUND + ",<#types>",
                                            "[0,com.shop/.Sync,1,PROC_STATE_TOP,34,34,0,1,4200,1,STOP_FOREGROUND,8]")
                                    .since(34),
                            shape(
                                            MessageType.FOREGROUND_LEFT,
                                            FOREGROUND,
                                            "[0,com.shop/.Sync,1,PROC_STATE_TOP,33,33,0,1,35,1,STOP_SERVICE]")
                                    .since(33)
                                    .until(33))),
            entry(
                    "am_foreground_service_denied",
                    List.of(shape(
                                    Refusal.FOREGROUND_NOT_ALLOWED,
                                    FOREGROUND,
                                    "[0,com.shop/.Sync,0,DENIED,33,33,0,0,0,0,UNKNOWN]")
                            .since(33))),
            entry(
                    "am_foreground_service_timed_out",
                    List.of(
                            shape(
                                            Note.SHORT_SERVICE_TIMED_OUT,
                                            FOREGROUND + ",2048",
                                            "[0,com.shop/.Sync,1,PROC_STATE_TOP,34,34,0,1,180004,1,UNKNOWN,2048]")
                                    .since(34),
                            shape(
                                            Note.TIME_LIMIT_REACHED,
                                            FOREGROUND,
                                            "[0,com.shop/.Sync,1,PROC_STATE_TOP,35,35,0,1,21600007,1,UNKNOWN,1]")
                                    .since(34))),
            entry(
                    "am_proc_start",
                    List.of(
                            shape(
                                            MessageType.STARTED,
                                            "<#user>,<#pid>,<#uid>,<process>,<*cause>,{<component>}",
                                            "[0,4120,10231,com.shop,,{com.shop/com.shop.Sync}]")
                                    .since(29),
                            shape(
                                            MessageType.STARTED,
                                            "<#user>,<#pid>,<#uid>,<process>,<*cause>,<component>",
                                            "[0,4120,10231,com.shop,added application,com.shop]")
                                    .since(17),
                            shape(
                                            MessageType.STARTED,
                                            "<#pid>,<#uid>,<process>,<*cause>,<component>",
                                            "[4120,10231,com.shop,service,com.shop/.Sync]")
                                    .until(16))),
            entry(
                    "am_proc_bound",
                    List.of(
                            shape(MessageType.ATTACHED, "<#user>,<#pid>,<process>", "[0,4120,com.shop]")
                                    .since(17),
                            shape(MessageType.ATTACHED, "<#pid>,<process>", "[4120,com.shop]")
                                    .until(16))),
            entry(
                    "am_proc_died",
                    List.of(
                            shape(
                                            MessageType.DIED,
                                            "<#user>,<#pid>,<process>,<#adj>,<#state>",
                                            "[0,4120,com.shop,905,19]")
                                    .since(26),
                            shape(MessageType.DIED, "<#user>,<#pid>,<process>", "[0,4120,com.shop]")
                                    .since(17),
                            shape(MessageType.DIED, "<#pid>,<process>", "[4120,com.shop]")
                                    .until(16))),
            entry(
                    "am_process_start_timeout",
                    List.of(
                            shape(
                                            MessageType.ATTACH_TIMED_OUT,
                                            "<#user>,<#pid>,<#uid>,<process>",
                                            "[0,4120,10231,com.shop]")
                                    .since(17),
                            shape(MessageType.ATTACH_TIMED_OUT, "<#pid>,<#uid>,<process>", "[4120,10231,com.shop]")
                                    .until(16))),
            entry(
                    "am_kill",
                    List.of(
                            shape(
                                            MessageType.KILLED,
                                            "<#user>,<#pid>,<process>,<#adj>,<*reasonAndRss>",
                                            "[0,4120,com.shop,985,empty #17,81204]")
                                    .since(17),
                            shape(
                                            MessageType.KILLED,
                                            "<#pid>,<process>,<#adj>,<*reason>",
                                            "[4120,com.shop,14,too many background]")
                                    .until(16))),
            entry(
                    "killinfo",
                    List.of(shape(MessageType.KILLED_FOR_MEMORY, "<#pid>,<#uid>,", "[4120,10231,905,201,81204,3,40112]")
                            .since(29))),
            entry(
                    "am_process_crashed_too_much",
                    List.of(
                            shape(MessageType.CRASHED_TOO_OFTEN, "<#user>,<process>,", "[0,com.shop,10231]")
                                    .since(17),
                            shape(MessageType.CRASHED_TOO_OFTEN, "<process>,<#uid>", "[com.shop,10231]")
                                    .until(16))),
            entry(
                    "am_freeze",
                    List.of(shape(MessageType.FROZEN, "<#pid>,<process>", "[4120,com.shop]")
                            .since(30))),
            entry(
                    "am_unfreeze",
                    List.of(shape(MessageType.UNFROZEN, "<#pid>,<process>", "[4120,com.shop,6]")
                            .since(30))),
            entry(
                    "am_crash",
                    List.of(
                            shape(
                                            MessageType.CRASH,
                                            "<#pid>,<#user>,<process>,<#flags>,<*type>,<*tail>",
                                            "[4120,0,com.shop,948485700,java.lang.IllegalStateException,closed, twice,Sync.kt,41,0]")
                                    .since(17),
                            shape(
                                            MessageType.CRASH,
                                            "<#pid>,<process>,<#flags>,<*type>,<*tail>",
                                            "[4120,com.shop,48710,java.lang.NullPointerException,NULL,Sync.java,41]")
                                    .until(16))),
            entry(
                    "am_anr",
                    List.of(
                            shape(
                                            MessageType.ANR,
                                            "<#user>,<#pid>,<process>,<#flags>,<*reason>",
                                            "[0,4120,com.shop,948485700,executing service com.shop/.Sync, waited 20004ms]")
                                    .since(17),
                            shape(
                                            MessageType.ANR,
                                            "<#pid>,<process>,<#flags>,<*reason>",
                                            "[4120,com.shop,48710,keyDispatchingTimedOut]")
                                    .until(16))),
            entry("boot_progress_system_run", List.of(shape(MessageType.REBOOT, "<#uptime>", "9120"))),
            entry(
                    "binder_sample",
                    List.of(shape(
                            Kind.SLOW_BINDER_CALL,
                            "<detail>,<#code>,<duration>,",
                            "[android.app.IActivityManager,13,812,com.shop,100]"))),
            entry(
                    "dvm_lock_sample",
                    List.of(shape(
                            Kind.LOCK_CONTENTION,
                            "<process>,1,<*thread>,<duration>,<*detail>",
                            "[com.shop,1,main,695,Stock.java,31,-,58,100]"))));

    private EventShapes() {}
}
