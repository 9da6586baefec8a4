package dev.servicescope.internal.replay.diagnosis;

import java.util.StringJoiner;

/** Writes the threads of a dump. A frame is a method's full name; a line that starts with "-" or "native:" stays as it is. */
final class Threads {
    static final String LOOP =
            "android.app.ActivityThread$H.handleMessage android.os.Looper.loop android.app.ActivityThread.main";
    static final String IN_CREATE = "com.shop.Sync.onCreate android.app.ActivityThread.handleCreateService " + LOOP;
    static final String IN_START = "com.shop.Sync.onStartCommand android.app.ActivityThread.handleServiceArgs " + LOOP;
    static final String IN_APPLICATION =
            "com.shop.App.onCreate android.app.ActivityThread.handleBindApplication " + LOOP;
    static final String TRANSACT = "android.os.BinderProxy.transactNative android.os.BinderProxy.transact";
    static final String IDLE = main(
            "Native", "android.os.MessageQueue.nativePollOnce android.os.MessageQueue.next android.os.Looper.loop");

    private Threads() {}

    static String main(String state, String... frames) {
        return thread("main", 1, state, frames);
    }

    static String thread(String name, int tid, String state, String... frames) {
        return "\"" + name + "\" prio=5 tid=" + tid + " " + state + "\n" + frames(frames);
    }

    static String frames(String... frames) {
        StringJoiner lines = new StringJoiner("\n");
        for (String part : frames) {
            if (part.startsWith("-") || part.startsWith("native:")) {
                lines.add("  " + part);
                continue;
            }
            for (String method : part.split(" ", -1)) {
                lines.add("  at " + method + (method.endsWith(")") ? "" : "(Source.java:7)"));
            }
        }
        return lines.toString();
    }

    static String wants(int lock, int holder) {
        return "- waiting to lock <0x0" + lock + "> (a com.shop.Stock) held by thread " + holder;
    }

    static String holds(int lock) {
        return "- locked <0x0" + lock + "> (a com.shop.Stock)";
    }

    static String nativeFrame(String library, String symbol) {
        return "native: #00 pc 00000000000a1b28  " + library + " (" + symbol + "+8)";
    }
}
