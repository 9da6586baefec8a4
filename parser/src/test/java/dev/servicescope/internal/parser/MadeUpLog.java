package dev.servicescope.internal.parser;

import java.util.List;
import java.util.Locale;

/** One made-up incident, as entries that a test prints in any format. */
final class MadeUpLog {
    static final long EPOCH_SECONDS = 1_692_086_460;

    record Entry(int second, int pid, int tid, char level, String tag, String message) {
        String stamp() {
            return "08-15 08:01:%02d.689".formatted(second);
        }
    }

    static final List<Entry> ENTRIES = List.of(
            new Entry(
                    1,
                    1000,
                    1020,
                    'I',
                    "ActivityManager",
                    "Start proc 2054:com.shop/u0a99 for service {com.shop/com.shop.Sync}"),
            new Entry(2, 2054, 2054, 'D', "Shop", "café ready"),
            new Entry(3, 2054, 2060, 'W', "System.err", """
                    java.lang.IllegalArgumentException: Service not registered: com.shop.Cart$1@5c41d3e
                    \tat android.app.LoadedApk.forgetServiceDispatcher(LoadedApk.java:1700)
                    \tat com.shop.Cart.<init>(Cart.kt:12)"""),
            new Entry(22, 1000, 1020, 'E', "ActivityManager", """
                    ANR in com.shop
                    PID: 2054
                    Reason: executing service com.shop/.Sync
                    Load: 1.0 / 2.0 / 3.0
                    CPU usage from 5000ms to 0ms ago:
                      31% 2054/com.shop: 12% user + 19% kernel
                    40% TOTAL: 20% user + 20% kernel"""),
            new Entry(23, 2054, 2054, 'E', "AndroidRuntime", """
                    FATAL EXCEPTION: main
                    Process: com.shop, PID: 2054
                    java.lang.RuntimeException: Unable to create service com.shop.Sync: java.lang.IllegalStateException: café
                    \tat android.app.ActivityThread.handleCreateService(ActivityThread.java:4664)
                    Caused by: java.lang.IllegalStateException: café
                    \tat com.shop.Sync.onCreate(Sync.kt:41)"""),
            new Entry(24, 1000, 1020, 'I', "ActivityManager", "Process com.shop (pid 2054) has died"));

    private MadeUpLog() {}

    static String threadtime() {
        return eachLine("%1$s %2$5d %3$5d %4$c %5$-8s: %6$s");
    }

    /** The arguments of a layout are: stamp, pid, tid, level, tag, text, epoch seconds, second. */
    static String eachLine(String layout) {
        return print(layout, layout, "");
    }

    static String print(String firstLine, String laterLines, String afterEntry) {
        StringBuilder log = new StringBuilder();
        for (Entry entry : ENTRIES) {
            String layout = firstLine;
            for (String text : entry.message().lines().toList()) {
                log.append(String.format(
                                Locale.ROOT,
                                layout,
                                entry.stamp(),
                                entry.pid(),
                                entry.tid(),
                                entry.level(),
                                entry.tag(),
                                text,
                                EPOCH_SECONDS + entry.second(),
                                entry.second()))
                        .append('\n');
                layout = laterLines;
            }
            log.append(afterEntry);
        }
        return log.toString();
    }
}
