package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** When each app was going down, which takes its services with it. To be told in time order. */
public final class AppEndings {
    private static final long SAME_EVENT_MS = 1_000;
    /** A crash dialog can keep the process alive, and so its restart waiting, for this long. */
    public static final long CRASH_TO_DEATH_MS = 30_000;

    private record Ending(Moment from, Moment to) {}

    private final Map<String, List<Ending>> byPackage = new HashMap<>();

    /** A line reports a death, a kill or a force stop. */
    public void ended(String process, Moment time) {
        add(process, time, SAME_EVENT_MS);
    }

    public void crashed(String process, Moment time) {
        add(process, time, CRASH_TO_DEATH_MS);
    }

    private void add(String process, Moment time, long lastsMs) {
        int colon = process.indexOf(':');
        List<Ending> endings =
                byPackage.computeIfAbsent(colon < 0 ? process : process.substring(0, colon), key -> new ArrayList<>(2));
        Moment before =
                endings.isEmpty() ? null : endings.get(endings.size() - 1).to();
        endings.add(new Ending(time, Moment.later(before, time.plusMillis(lastsMs))));
    }

    boolean covers(String packageName, Moment time) {
        List<Ending> endings = byPackage.getOrDefault(packageName, List.of());
        int begun = BinarySearch.countThrough(endings, Ending::from, time);
        return begun > 0 && endings.get(begun - 1).to().compareTo(time) >= 0;
    }
}
