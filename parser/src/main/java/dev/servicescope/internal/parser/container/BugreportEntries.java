package dev.servicescope.internal.parser.container;

import java.util.List;

/** Tells by name which entries of a bugreport hold no evidence, so that they need not be unpacked. */
final class BugreportEntries {
    private static final List<String> WITHOUT_EVIDENCE = List.of(
            "FS/proc/",
            "FS/sys/",
            "FS/linkerconfig/",
            "FS/cache/recovery/",
            "FS/data/misc/recovery/",
            "FS/data/misc/profiles/",
            "FS/data/misc/bluetooth/",
            "FS/data/misc/update_engine",
            "FS/data/misc/wmtrace/",
            "FS/data/tombstones/",
            "lshal-debug/",
            "dumpstate_board.",
            "dumpstate_log.txt",
            "visible_windows.zip");

    private BugreportEntries() {}

    static boolean searchOnly(String entry) {
        String path = "/" + entry;
        for (String start : WITHOUT_EVIDENCE) {
            if (path.contains("/" + start)) {
                return true;
            }
        }
        return path.contains("/proto/") && path.endsWith(".proto");
    }

    /** The resource forks that macOS adds to archives. */
    static boolean clutter(String entry) {
        return entry.startsWith("__MACOSX/") || entry.startsWith("._") || entry.contains("/._");
    }
}
