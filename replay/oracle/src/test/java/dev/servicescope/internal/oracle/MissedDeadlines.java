package dev.servicescope.internal.oracle;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The true story of each missed deadline, read from Android's records as its timers fire and its lines are written. */
final class MissedDeadlines {
    enum Story {
        /** The startForeground deadline ran out after the service had answered its start. */
        NEVER_CALLED,
        /** It ran out while the main thread had yet to finish the start. */
        HELD_UP,
        STOPPED_EARLY,
        EXECUTION
    }

    /** @param limitMs for an execution, the limit that applied */
    record Miss(Story story, String component, long atMs, long limitMs) {}

    private static final int FOREGROUND_TIMEOUT_MESSAGE = 66;
    private static final Pattern LINE =
            Pattern.compile("(Bringing down service while still|Timeout executing service).*ServiceRecord\\{(\\w+)");

    final List<Miss> all = new ArrayList<>();
    private final RealSystem system;
    private final IdentityHashMap<Object, Story> expired = new IdentityHashMap<>();

    MissedDeadlines(RealSystem system) {
        this.system = system;
        system.beforeMessage = this::fires;
        system.log.onText = this::logged;
    }

    private void fires(Object message) {
        Object record = Mirror.get(message, "obj");
        if (Mirror.number(message, "what") == FOREGROUND_TIMEOUT_MESSAGE && Mirror.is(record, "fgRequired")) {
            expired.put(record, Mirror.number(record, "executeNesting") > 0 ? Story.HELD_UP : Story.NEVER_CALLED);
            add(expired.get(record), record, 0);
        }
    }

    private void logged(String text) {
        Matcher line = LINE.matcher(text);
        if (!line.lookingAt()) {
            return;
        }
        Object record = system.records.stream()
                .filter(each -> Integer.toHexString(each.hashCode()).equals(line.group(2)))
                .findFirst()
                .orElseThrow();
        if (text.startsWith("Timeout")) {
            Object process = Mirror.get(record, "app");
            boolean foreground = system.android.modern()
                    ? Mirror.is(Mirror.get(process, "mServices"), "mExecServicesFg")
                    : Mirror.is(process, "execServicesFg");
            add(Story.EXECUTION, record, foreground ? 20_000 : 200_000);
        } else {
            // A binding can keep a record up past its timeout. It still owes the call when it goes at last.
            boolean timedOut = expired.containsKey(record) && !Mirror.is(record, "fgWaiting");
            add(timedOut ? expired.get(record) : Story.STOPPED_EARLY, record, 0);
        }
    }

    private void add(Story story, Object record, long limitMs) {
        Miss miss = new Miss(
                story, (String) Mirror.call(Mirror.get(record, "name"), "flattenToString"), system.nowMs(), limitMs);
        if (!all.contains(miss)) {
            all.add(miss);
        }
    }
}
