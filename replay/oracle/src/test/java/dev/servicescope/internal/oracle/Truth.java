package dev.servicescope.internal.oracle;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one of Android's records held at one moment.
 *
 * @param pid null while it has no process
 */
record Truth(
        String record,
        String component,
        int user,
        Integer pid,
        boolean started,
        boolean foreground,
        Set<String> connections) {
    /**
     * The records at the end of a millisecond, and all else that is a right answer for it: what they held earlier within
     * it, and records whose onDestroy is still running.
     */
    record Sample(List<Truth> live, Set<Truth> acceptable) {
        Stream<Truth> all() {
            return Stream.concat(live.stream(), acceptable.stream());
        }
    }

    static List<Truth> live(RealSystem real) {
        return real.liveRecords().stream().map(record -> of(real, record)).toList();
    }

    static List<Truth> liveOrDestroying(RealSystem real) {
        List<?> destroying = (List<?>) Mirror.get(real.services, "mDestroyingServices");
        return Stream.concat(real.liveRecords().stream(), destroying.stream())
                .map(record -> of(real, record))
                .toList();
    }

    private static Truth of(RealSystem real, Object record) {
        RealProcesses.Proc host = real.processes.find(proc -> proc.record == Mirror.get(record, "app"));
        return new Truth(
                Integer.toHexString(record.hashCode()),
                (String) Mirror.call(Mirror.get(record, "name"), "flattenToString"),
                Mirror.number(record, "userId"),
                host == null ? null : host.pid,
                Mirror.is(record, "startRequested"),
                Mirror.is(record, "isForeground"),
                Views.connections(record).stream()
                        .map(each -> Integer.toHexString(each.hashCode()))
                        .collect(Collectors.toSet()));
    }
}
