package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import org.jspecify.annotations.Nullable;

/** What is left to do when the device, or the heap, held the app back. */
public final class DeviceAdvice {
    public static final String CPU =
            "The device is at fault more than the app: look at the processes that used the CPU, which the ANR's report in the system's log lists. All that the app can do is"
                    + " keep its start-up and its callbacks short.";
    public static final String STORAGE =
            "The device is at fault more than the app. Find what was writing (an update, a download, a nearly full disk),"
                    + " and keep file and database work off the main thread so that it matters less.";
    public static final String MEMORY =
            "The device is at fault more than the app. Check the app's own footprint with `adb shell dumpsys meminfo`,"
                    + " release caches in onTrimMemory, and keep the main thread's work small.";
    public static final String FREEZER =
            "No change in the app's code prevents this. To confirm it, turn off \"Suspend execution for cached apps\" in"
                    + " Developer options and try again; then report it to the device's maker with a bugreport.";

    private DeviceAdvice() {}

    /** @param starved the device was short of CPU, which slows the collector too */
    public static String forCollector(boolean starved) {
        return new Fix()
                .when(
                        starved,
                        "The device was overloaded, which slows the collector, so first see whether this also happens on a quiet one.")
                .always(
                        "Find what fills the heap (`adb shell am dumpheap`, or LeakCanary), and allocate less in bursts.")
                .text();
    }

    /** @param code the blamed code of system_server, where a stack shows it */
    public static String forWatchdog(Frame.@Nullable Java code, boolean underLock) {
        return "This is a fault of the system, not of an app: report it to the device's maker with a bugreport."
                + (code == null
                        ? ""
                        : " If you build the system, "
                                + (underLock
                                        ? "make " + ShortNames.of(code)
                                                + " release the lock before anything that can block."
                                        : "move what blocks in " + ShortNames.of(code)
                                                + " to a thread of its own, with a timeout."));
    }
}
