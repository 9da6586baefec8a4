package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.replay.finding.Finding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The repeats of one fingerprint, in time order. */
public record FindingGroup(List<Finding> repeats) {
    /** Errors first, then in order of first occurrence. */
    public static List<FindingGroup> of(List<Finding> findings) {
        Map<String, List<Finding>> byFingerprint = new LinkedHashMap<>();
        for (Finding finding : findings) {
            byFingerprint
                    .computeIfAbsent(finding.fingerprint(), key -> new ArrayList<>())
                    .add(finding);
        }
        return byFingerprint.values().stream()
                .map(FindingGroup::new)
                .sorted(Comparator.comparing(group -> group.example().severity()))
                .toList();
    }

    /** The repeat to show in full: the gravest and best supported, and among equals the first. */
    public Finding example() {
        return Collections.min(repeats, Comparator.comparing(Finding::severity).thenComparing(Finding::confidence));
    }
}
