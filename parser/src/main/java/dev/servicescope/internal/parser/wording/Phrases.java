package dev.servicescope.internal.parser.wording;

import static dev.servicescope.internal.parser.wording.Phrase.opening;
import static dev.servicescope.internal.parser.wording.Phrase.phrase;

import java.util.List;

/** Every wording, beside an example. The first that fits is taken, so the more exact ones come first. */
final class Phrases {
    static final List<Phrase> ALL = List.of(
            opening(
                    Problem.NO_START_FOREGROUND,
                    "Context.startForegroundService() did not then call Service.startForeground",
                    "Context.startForegroundService() did not then call Service.startForeground(): ServiceRecord{5c1e7a2 u0 com.shop/.Sync}"),
            phrase(
                    Problem.NO_START_FOREGROUND,
                    "did not then call Service.startForeground",
                    "startForegroundService did not then call Service.startForeground"),
            phrase(
                    Problem.NO_START_FOREGROUND,
                    "ForegroundServiceDidNotStartInTime",
                    "android.app.ForegroundServiceDidNotStartInTimeException"),
            opening(
                    Problem.SHORT_SERVICE_OVERRUN,
                    "A foreground service of FOREGROUND_SERVICE_TYPE_SHORT_SERVICE did not stop",
                    "A foreground service of FOREGROUND_SERVICE_TYPE_SHORT_SERVICE did not stop within a timeout: ComponentInfo{com.shop/com.shop.Sync}"),
            phrase(
                    Problem.SHORT_SERVICE_OVERRUN,
                    "shortService did not stop within",
                    "A foreground service of type shortService did not stop within its timeout"),
            phrase(
                    Problem.TIME_LIMIT_OVERRUN,
                    "foreground service of *did not stop within",
                    "A foreground service of type dataSync did not stop within its timeout"),
            phrase(
                    Problem.TIME_LIMIT_OVERRUN,
                    "ForegroundServiceDidNotStopInTime",
                    "android.app.ForegroundServiceDidNotStopInTimeException"),
            phrase(
                    Problem.NO_START_FOREGROUND,
                    "Last startServiceCommon() call",
                    "Last startServiceCommon() call for this service was made here"),
            phrase(
                    Problem.TIME_LIMIT_USED_UP,
                    "Time limit already exhausted for foreground",
                    "Time limit already exhausted for foreground service type dataSync"),
            phrase(
                    Problem.TYPE_BARRED_AT_BOOT,
                    "not allowed to start from BOOT_COMPLETED",
                    "FGS type dataSync not allowed to start from BOOT_COMPLETED!"),
            phrase(
                    Problem.START_FOREGROUND_IN_BACKGROUND,
                    "Service.startForeground() not allowed due to mAllow",
                    "Service.startForeground() not allowed due to mAllowStartForeground false"),
            phrase(
                    Problem.START_FOREGROUND_IN_BACKGROUND,
                    "Service.startForeground() not allowed: service",
                    "Service.startForeground() not allowed: service com.shop/.Sync"),
            phrase(
                    Problem.FOREGROUND_START_IN_BACKGROUND,
                    "startForegroundService() not allowed: service",
                    "startForegroundService() not allowed: service com.shop/.Sync"),
            phrase(
                    Problem.FOREGROUND_START_IN_BACKGROUND,
                    "not allowed due to mAllowStartForeground",
                    "startForegroundService() not allowed due to mAllowStartForeground false"),
            phrase(
                    Problem.FOREGROUND_REFUSED,
                    "ForegroundServiceStartNotAllowed",
                    "android.app.ForegroundServiceStartNotAllowedException"),
            phrase(
                    Problem.TYPE_NOT_IN_MANIFEST,
                    "is not a subset of foregroundServiceType",
                    "foregroundServiceType 0x00000008 is not a subset of foregroundServiceType attribute 0x00000001"),
            phrase(
                    Problem.FOREGROUND_PERMISSION,
                    "Starting FGS with *android.permission.",
                    "Starting FGS with type camera targetSDK=34 requires permissions: all of the permissions allOf=true [android.permission.FOREGROUND_SERVICE_CAMERA]"),
            phrase(
                    Problem.FOREGROUND_PERMISSION,
                    "Permission Denial: startForeground",
                    "Permission Denial: startForeground from pid=4120, uid=10231 requires android.permission.FOREGROUND_SERVICE"),
            phrase(
                    Problem.TYPE_MISSING,
                    "Starting FGS without a type",
                    "Starting FGS without a type  callerApp=ProcessRecord{8e27b14 4120:com.shop/u0a231} targetSDK=34"),
            phrase(Problem.TYPE_INVALID, "Starting FGS with type none", "Starting FGS with type none"),
            phrase(
                    Problem.TYPE_INVALID,
                    "Starting FGS with type *has been prohibited",
                    "Starting FGS with type dataSync targetSDK=99 has been prohibited"),
            phrase(
                    Problem.TYPE_MISSING,
                    "MissingForegroundServiceTypeException",
                    "android.app.MissingForegroundServiceTypeException"),
            phrase(
                    Problem.TYPE_INVALID,
                    "ForegroundServiceTypeException",
                    "android.app.InvalidForegroundServiceTypeException"),
            phrase(Problem.TYPE_REFUSED, "Starting FGS with", "Starting FGS with type camera ..."),
            phrase(
                    Problem.PROJECTION_WITHOUT_TYPE,
                    "require a foreground service of type",
                    "Media projections require a foreground service of type MEDIA_PROJECTION"),
            phrase(
                    Problem.NO_CHANNEL,
                    "invalid channel for service notification",
                    "invalid channel for service notification: Notification(channel=sync pri=0)"),
            phrase(
                    Problem.NOTIFICATION_ICON,
                    "Bad notification(tag=*create icon",
                    "Bad notification(tag=null, id=7) posted from package com.shop: Couldn't create icon"),
            phrase(
                    Problem.NOTIFICATION_VIEWS,
                    "Bad notification(tag=",
                    "Bad notification(tag=null, id=7) posted from package com.shop"),
            phrase(
                    Problem.BAD_NOTIFICATION,
                    "Bad notification for startForeground",
                    "Bad notification for startForeground"),
            phrase(
                    Problem.BAD_NOTIFICATION,
                    "ForegroundServiceNotificationException",
                    "android.app.CannotPostForegroundServiceNotificationException"),
            phrase(
                    Problem.NO_NOTIFICATION,
                    "IllegalArgumentException: null notification",
                    "java.lang.IllegalArgumentException: null notification"),
            phrase(
                    Problem.START_NOT_PERMITTED,
                    "Not allowed to start service *without permission",
                    "Not allowed to start service Intent { cmp=com.bank/.Pay } without permission not exported from uid 10090"),
            phrase(
                    Problem.START_NOT_PERMITTED,
                    "SecurityException: Not allowed to start service",
                    "java.lang.SecurityException: Not allowed to start service Intent { cmp=com.bank/.Pay }"),
            phrase(
                    Problem.START_IN_BACKGROUND,
                    "IllegalStateException: Not allowed to start service",
                    "java.lang.IllegalStateException: Not allowed to start service Intent { cmp=com.shop/.Sync }: app is in background"),
            phrase(
                    Problem.START_IN_BACKGROUND,
                    "Not allowed to start service *app is in background",
                    "Not allowed to start service Intent { cmp=com.shop/.Sync }: app is in background"),
            phrase(
                    Problem.START_IN_BACKGROUND,
                    "BackgroundServiceStartNotAllowed",
                    "android.app.BackgroundServiceStartNotAllowedException"),
            phrase(
                    Problem.BAD_PROCESS,
                    "Unable to start service Intent *process is bad",
                    "Unable to start service Intent { cmp=com.shop/.Sync }: Unable to launch app com.shop/10231 for service Intent { cmp=com.shop/.Sync }: process is bad"),
            phrase(
                    Problem.START_FAILED,
                    "SecurityException: Unable to start service Intent",
                    "java.lang.SecurityException: Unable to start service Intent { cmp=com.shop/.Sync }: user 10 is stopped"),
            phrase(
                    Problem.IMPLICIT_START,
                    "Service Intent must be explicit",
                    "Service Intent must be explicit: Intent { act=com.shop.SYNC }"),
            phrase(
                    Problem.BIND_NOT_PERMITTED,
                    "Not allowed to bind to service",
                    "Not allowed to bind to service Intent { cmp=com.bank/.Pay }"),
            phrase(
                    Problem.TOO_MANY_BINDINGS,
                    "Too many bind requests(",
                    "Too many bind requests(999+) for service Intent { cmp=com.bank/.Pay }"),
            phrase(
                    Problem.BIND_FROM_RECEIVER,
                    "components are not allowed to bind to services",
                    "BroadcastReceiver components are not allowed to bind to services"),
            phrase(
                    Problem.CONNECTION_LEAKED,
                    "has leaked ServiceConnection",
                    "Activity com.shop.Cart has leaked ServiceConnection com.shop.Cart$1@4f2"),
            phrase(Problem.CONNECTION_LEAKED, "ServiceConnectionLeaked", "android.app.ServiceConnectionLeaked"),
            phrase(
                    Problem.NOT_REGISTERED,
                    "IllegalArgumentException: Service not registered",
                    "java.lang.IllegalArgumentException: Service not registered: com.shop.Cart$1@4f2"),
            phrase(
                    Problem.NOT_REGISTERED,
                    "IllegalArgumentException: Unbinding Service",
                    "java.lang.IllegalArgumentException: Unbinding Service com.shop.Cart$1@4f2 that was already unbound"),
            phrase(
                    Problem.SERVICE_CLASS_MISSING,
                    "Unable to instantiate service *ClassNotFoundException",
                    "Unable to instantiate service com.shop.Sync: java.lang.ClassNotFoundException: com.shop.Sync"),
            phrase(
                    Problem.SERVICE_CONSTRUCTOR_MISSING,
                    "Unable to instantiate service *InstantiationException",
                    "Unable to instantiate service com.shop.Sync: java.lang.InstantiationException: has no zero argument constructor"),
            phrase(
                    Problem.SERVICE_CONSTRUCTOR_MISSING,
                    "Unable to instantiate service *IllegalAccessException",
                    "Unable to instantiate service com.shop.Sync: java.lang.IllegalAccessException: not accessible"),
            opening(
                    Problem.EXECUTING_SERVICE,
                    "executing service ",
                    "executing service com.shop/.Sync, waited 20003ms"),
            opening(Problem.EXECUTING_SERVICE, "Executing service ", "Executing service com.shop/.Sync"),
            phrase(
                    Problem.NO_FOCUSED_WINDOW,
                    "does not have a focused window",
                    "Input dispatching timed out (Application does not have a focused window)"),
            phrase(
                    Problem.NO_FOCUSED_WINDOW,
                    "no window has focus",
                    "Input dispatching timed out (Waiting because no window has focus)"),
            opening(
                    Problem.INPUT,
                    "Input dispatching timed out",
                    "Input dispatching timed out (Waited 5001ms for MotionEvent)"),
            opening(
                    Problem.INPUT,
                    "Input event dispatching timed out",
                    "Input event dispatching timed out sending to com.shop/.Cart"),
            opening(Problem.INPUT, "keyDispatchingTimedOut", "keyDispatchingTimedOut"),
            opening(
                    Problem.BROADCAST,
                    "Broadcast of Intent",
                    "Broadcast of Intent { act=com.shop.TICK cmp=com.shop/.Alarm }"),
            opening(Problem.PROVIDER, "ContentProvider not responding", "ContentProvider not responding"),
            opening(Problem.JOB, "No response to onStartJob", "No response to onStartJob"),
            opening(Problem.JOB, "No response to onStopJob", "No response to onStopJob"),
            opening(Problem.JOB, "Timed out while trying to bind", "Timed out while trying to bind"),
            opening(Problem.JOB, "required notification not provided", "required notification not provided"),
            opening(
                    Problem.STARTUP,
                    "Process ProcessRecord{*failed to complete startup",
                    "Process ProcessRecord{ff38944 4120:com.shop/u0a231} failed to complete startup"),
            phrase(Problem.STARTUP, "failed to complete startup", "Process com.shop failed to complete startup"),
            opening(Problem.APP_REQUESTED, "App requested: ", "App requested: the player stopped answering"));

    private Phrases() {}
}
