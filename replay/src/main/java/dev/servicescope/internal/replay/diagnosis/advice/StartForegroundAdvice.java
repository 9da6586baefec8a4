package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.diagnosis.stack.Authorship;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import org.jspecify.annotations.Nullable;

/** What to change when startForeground did not come in time. */
public final class StartForegroundAdvice {
    private StartForegroundAdvice() {}

    public static String forNeverCalled(Stall stall) {
        return finished(
                stall,
                unlessOwnService(stall)
                        .otherwise(
                                "Call startForeground() first in onStartCommand, on every path: before any early return, and without waiting for data or a"
                                        + " callback. Show a placeholder notification and update it later."
                                        + (stall.foreignStarter() == null
                                                ? " If this start needs no foreground service, use startService() or WorkManager."
                                                : "")));
    }

    public static String forEarlyStop(Stall stall) {
        return finished(
                stall,
                unlessOwnService(stall)
                        .otherwise(
                                "Call startForeground() first in onStartCommand, on every path, even one that goes on to stopSelf(). From outside, do not"
                                        + " call stopService() on a service that may still be starting: send it a stop action, and let it stop itself after startForeground()."));
    }

    public static String forUnknownCause(Stall stall) {
        return finished(
                stall,
                unlessOwnService(stall)
                        .otherwise(
                                "Check the three usual causes. Call startForeground() first in onStartCommand, on every path. Do not stop the service before that call.")
                        .always("Keep the main thread and Application.onCreate free of slow work."));
    }

    /** An earlier call helps only if the time went inside the service itself. */
    static String forLateCall(Stall stall) {
        ServiceCall call = stall.serviceCall();
        Component service = stall.subject().component();
        boolean elsewhere = call == null
                ? stall.caught() != null
                : service != null
                        && call.className() != null
                        && !service.className().equals(call.className())
                        && !call.inheritable(service.packageName());
        return elsewhere || ownedByLibrary(service)
                ? ""
                : "Call startForeground() before any other work in the service.";
    }

    /** What holds when a library owns the service or made the start. Empty when all of it is the app's. */
    private static Fix unlessOwnService(Stall stall) {
        Component service = stall.subject().component();
        return new Fix()
                .from(KnownLibraries.find(LibraryNote.Topic.MISSED_START_FOREGROUND, service, stall.starter()))
                .otherwiseWhen(
                        ownedByLibrary(service),
                        stall.subject().nameOr("The service")
                                + " is a library's, so the app cannot edit it. Update the library, and do not tell it to stop"
                                + " just after telling it to start.");
    }

    private static String finished(Stall stall, Fix fix) {
        String starter = stall.foreignStarter();
        Component service = stall.subject().component();
        return fix.when(
                        starter != null,
                        "The startForegroundService() call is in " + starter
                                + ", not in this app, so the service must expect it for every intent that it accepts.")
                .when(
                        service != null
                                && Authorship.of(service.className(), service.packageName()) == Authorship.UNFAMILIAR
                                && !ShortNames.obfuscated(service.className())
                                && KnownLibraries.find(
                                                LibraryNote.Topic.MISSED_START_FOREGROUND, service, stall.starter())
                                        == null,
                        "The service's class is outside the app's package: if it is a library's, update that library instead.")
                .text();
    }

    private static boolean ownedByLibrary(@Nullable Component service) {
        Authorship author = service == null ? null : Authorship.of(service.className(), service.packageName());
        return author == Authorship.LIBRARY || author == Authorship.SUPPORT;
    }
}
