package dev.servicescope.internal.parser.wording;

import java.util.List;
import java.util.Locale;

/** Why ActivityManager killed a process, by the reason that it logs. The first constant whose words occur is taken. */
public enum KillReason {
    CPU_USE("excessive cpu 61870 during 300011 dur=705391 limit=10", "excessive cpu"),
    WAKE_LOCK("excessive wake held 410000 during 900000", "excessive wake"),
    BINDER_PROXIES("Too many Binders sent to SYSTEM", "too many binders"),
    CALLED_WHILE_FROZEN("Sync transaction while in frozen state", "transaction while", "excessive binder traffic"),
    BACKGROUND_RESTRICTED("cached idle & background restricted", "background restricted"),
    MEMORY_LIMIT("MemoryLimiter:AnonSwap", "memorylimiter"),
    /** An update, or an uninstall; their reasons name the package, which could hold any other word. */
    PACKAGE_CHANGE(
            "stop com.shop due to installPackageLI", "installpackage", "deletepackage", "pkg removed", "uninstall"),
    VENDOR_CLEANER(
            "stop com.shop due to SwipeUpClean",
            "onekeyclean",
            "swipeupclean",
            "lockscreenclean",
            "autolockoffclean",
            "garbageclean",
            "autopowerkill",
            "autoidlekill",
            "iawaref",
            "iawarek",
            "powergenie",
            "mars #",
            "chimera #",
            "o-stop(",
            "o-kill(",
            "stop by com.vivo",
            "single-cleaner"),
    /** Housekeeping, the user's own act, or the end of a failure that is reported in its own right. */
    ROUTINE(
            "empty #17",
            "empty",
            "cached",
            "hidden #",
            "too many background",
            "memory",
            "kill background",
            "kill all background",
            "remove task",
            "stop ",
            "user ",
            "anr",
            "crash",
            "timeout",
            "failed to attach",
            "depends on provider",
            "dependency",
            "isolated",
            "permission",
            "deliver broadcast",
            "exit_self",
            "signaled",
            "change",
            "updated",
            "debug"),
    UNKNOWN("trim by the vendor");

    final String example;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> words;

    KillReason(String example, String... words) {
        this.example = example;
        this.words = List.of(words);
    }

    public static KillReason of(String reason) {
        String lowerCase = reason.toLowerCase(Locale.ROOT);
        for (KillReason known : values()) {
            if (known.words.stream().anyMatch(lowerCase::contains)) {
                return known;
            }
        }
        return UNKNOWN;
    }
}
