package dev.servicescope.internal.replay.diagnosis.context;

import org.jspecify.annotations.Nullable;

/** What to capture next, with the exact commands. */
public final class NextCapture {
    public static final String STACKS = "The app's thread dump from the moment of the ANR. After it happens again, run"
            + " `adb bugreport report.zip`: the zip holds the dumps of /data/anr.";

    public static final String LOG = "The system's log with times. Run `adb logcat -b all -v threadtime > log.txt`,"
            + " with no package filter, while you reproduce it.";

    public static final String OTHER_THREADS = "The thread that the main thread waited for. Copy all the threads of the"
            + " ANR's report, not only the main one.";

    private NextCapture() {}

    public static String trace(@Nullable String packageName) {
        return "What the main thread did during the whole wait. Record it while you reproduce it: `adb shell perfetto"
                + " -o /data/misc/perfetto-traces/app.pftrace -t 60s -b 128mb --app "
                + shellSafe(packageName) + " sched am dalvik binder_driver`, then `adb pull"
                + " /data/misc/perfetto-traces/app.pftrace`.";
    }

    /** A name from a log goes into a command only if it can be nothing but a name. */
    private static String shellSafe(@Nullable String packageName) {
        return packageName != null && packageName.matches("[\\w.]+") ? packageName : "YOUR.PACKAGE";
    }
}
