package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.wording.KillReason;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;

/** Advice on a running service that the system or a vendor's cleaner ended. */
public final class KillAdvice {
    private KillAdvice() {}

    static Advice idle(Failure failure) {
        String service = failure.service();
        return Advice.of(
                service + " was stopped because its app went idle",
                "Android stopped " + service
                        + " because its app had been in the background for about a minute, and it did not count as a foreground service",
                new Fix()
                        .when(
                                failure.ownedByLibrary(),
                                "The service is a library's. If its work was cut short, look for the library's way to run in the foreground or as a job.")
                        .otherwise(
                                "If it must go on, call startForeground() while the app is still visible; otherwise move the work to WorkManager, or stop the service when it is done.")
                        .always("If it was in the foreground, the user has restricted the app's background use."));
    }

    /** @param logged the reason as the system gave it */
    public static Advice kill(String service, KillReason reason, String logged) {
        String title = service + " was killed";
        String killed = "the process of " + service + " was killed ";
        String quoted = " (\"" + Sentences.excerpt(logged) + "\")";
        String foreground =
                "Run long work in a foreground service or in WorkManager, and stop the service when it is done.";
        return switch (reason) {
            case CPU_USE ->
                advice(
                        title + " for using CPU in the background",
                        killed + "for using too much CPU in the background" + quoted,
                        "Look for a loop that keeps a thread busy. " + foreground);
            case WAKE_LOCK ->
                advice(
                        title + " for holding a wake lock",
                        killed + "for holding a wake lock too long in the background" + quoted,
                        "Acquire wake locks with a timeout. " + foreground);
            case BINDER_PROXIES ->
                advice(
                        title + " for leaking binder objects",
                        killed + "for handing the system thousands of binder objects" + quoted,
                        "Find the listener, receiver or connection that is registered again and again, and unregister it.");
            case CALLED_WHILE_FROZEN ->
                advice(
                        title + " for being called while frozen",
                        killed + "because it got binder calls while it was cached and frozen" + quoted,
                        "Have clients stay bound while they call it, and unregister its callbacks when the app goes to the background.");
            case BACKGROUND_RESTRICTED ->
                advice(
                        title + " because its app is restricted",
                        killed + "because the app's background use is restricted" + quoted,
                        "Check ActivityManager.isBackgroundRestricted(), and ask the user to allow background use in the app's battery settings.");
            case MEMORY_LIMIT ->
                advice(
                        title + " for using too much memory",
                        killed + "for going over the memory limit of one app" + quoted,
                        "Take a heap dump and a native memory profile, and find what grows.");
            case VENDOR_CLEANER ->
                advice(
                        title + " by the vendor's cleaner",
                        killed + "by the device maker's task cleaner or battery saver" + quoted,
                        "No code can prevent that, and a foreground service is not exempt. Ask the user to exempt the app in the device's battery and autostart settings, and save progress so that the work can resume.");
            case UNKNOWN, ROUTINE, PACKAGE_CHANGE ->
                advice(
                        title + " by the system",
                        killed + "by the system" + quoted,
                        "That reason is not one that ServiceScope knows, and may be the device maker's. Save progress so that the work can resume, and try exempting the app in the device's battery settings.");
        };
    }

    private static Advice advice(String title, String clause, String fix) {
        return Advice.of(title, clause, new Fix().always(fix));
    }
}
