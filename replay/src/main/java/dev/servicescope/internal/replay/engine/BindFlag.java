package dev.servicescope.internal.replay.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The {@code Context.BIND_} flags, and what each means for the priority of the service's process. */
public enum BindFlag {
    AUTO_CREATE(0x1, "creates the service and keeps it alive while bound"),
    DEBUG_UNBIND(0x2, "no effect on priority; keeps the stack of the unbind call"),
    NOT_FOREGROUND(0x4, "the host gets the client's memory priority but not its CPU priority"),
    ABOVE_CLIENT(0x8, "the client is killed before the host"),
    ALLOW_OOM_MANAGEMENT(0x10, "the host may be killed as if it were only started"),
    WAIVE_PRIORITY(0x20, "the binding does nothing for the host's priority"),
    IMPORTANT(0x40, "the host rises to the client's own level, not just to visible"),
    ADJUST_WITH_ACTIVITY(0x80, "the host rises while the client's activity is visible"),
    NOT_PERCEPTIBLE(0x100, "the host stays below perceptible, so it may be killed for memory"),
    ALLOW_ACTIVITY_STARTS(0x200, "no effect on priority; a visible client lets the host start activities"),
    INCLUDE_CAPABILITIES(0x1000, "the host shares the client's while-in-use access"),
    SHARED_ISOLATED_PROCESS(0x2000, "no effect on priority; isolated services share a process"),
    PACKAGE_ISOLATED_PROCESS(0x4000, "no effect on priority; a package's isolated services share a process"),
    NOT_APP_COMPONENT_USAGE(0x8000, "no effect on priority; the binding does not count as use of the app"),
    ALMOST_PERCEPTIBLE(0x10000, "the host ranks just below perceptible"),
    BYPASS_POWER_NETWORK_RESTRICTIONS(0x20000, "no effect on priority; the host keeps its network in power saving"),
    ALLOW_FOREGROUND_SERVICE_STARTS_FROM_BACKGROUND(0x40000, "no effect on priority; the host may go foreground"),
    SCHEDULE_LIKE_TOP_APP(0x80000, "the host gets the CPU priority of the top app"),
    ALLOW_BACKGROUND_ACTIVITY_STARTS(0x100000, "no effect on priority; the host may start activities"),
    RESTRICT_ASSOCIATIONS(0x200000, "no effect on priority; limits which apps the host may talk to"),
    ALLOW_INSTANT(0x400000, "no effect on priority; the host may be an instant app"),
    IMPORTANT_BACKGROUND(0x800000, "the host counts as important background work"),
    ALLOW_WHITELIST_MANAGEMENT(0x1000000, "no effect on priority; the host may exempt apps from power saving"),
    FOREGROUND_SERVICE_WHILE_AWAKE(0x2000000, "the host ranks as a foreground service while the screen is on"),
    FOREGROUND_SERVICE(0x4000000, "the host ranks as a foreground service"),
    TREAT_LIKE_ACTIVITY(0x8000000, "once unbound, the host is cached like an app with an activity"),
    /** From API 33 this bit is {@code TREAT_LIKE_VISIBLE_FOREGROUND_SERVICE}. */
    VISIBLE(0x10000000, "the host ranks as visible"),
    SHOWING_UI(0x20000000, "the host counts as having shown a UI, so it is trimmed sooner"),
    NOT_VISIBLE(0x40000000, "the host ranks as perceptible at most"),
    EXTERNAL_SERVICE(0x80000000L, "no effect on priority; the service runs under the client's name"),
    BYPASS_USER_NETWORK_RESTRICTIONS(0x100000000L, "no effect on priority; the host keeps its network in Data Saver"),
    MATCH_QUARANTINED_COMPONENTS(0x200000000L, "no effect on priority; a quarantined app may be bound"),
    ALLOW_FREEZE(0x400000000L, "the host gets no CPU time from the binding and may be frozen"),
    SIMULATE_ALLOW_FREEZE(0x800000000L, "no effect on priority; the system only records what ALLOW_FREEZE would do"),
    EXTERNAL_SERVICE_LONG(1L << 62, "no effect on priority; the service runs under the client's name");

    private final long bit;
    private final String meaning;

    BindFlag(long bit, String meaning) {
        this.bit = bit;
        this.meaning = meaning;
    }

    public long bit() {
        return bit;
    }

    public String meaning() {
        return meaning;
    }

    public boolean in(long flags) {
        return (flags & bit) != 0;
    }

    public static List<BindFlag> decode(long flags) {
        return Arrays.stream(values()).filter(flag -> flag.in(flags)).toList();
    }

    /** The names on that API level, lowest bit first. Bits with no name come last, as one hex number. */
    public static List<String> names(long flags, int api) {
        List<String> names = new ArrayList<>();
        long unnamed = flags;
        for (BindFlag flag : decode(flags)) {
            names.add(flag == VISIBLE && api >= 33 ? "TREAT_LIKE_VISIBLE_FOREGROUND_SERVICE" : flag.name());
            unnamed &= ~flag.bit;
        }
        if (unnamed != 0) {
            names.add("0x" + Long.toHexString(unnamed));
        }
        return List.copyOf(names);
    }
}
