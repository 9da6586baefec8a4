package dev.servicescope.internal.replay.ranking;

import dev.servicescope.internal.replay.finding.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The findings of a capture, grouped by fingerprint, in the order that a reader needs them.
 *
 * @param shown the user's own app first, then by severity, then the best evidenced
 * @param folded notes about other apps, which a report only counts
 */
public record Ranking(List<FindingGroup> shown, List<FindingGroup> folded) {
    /**
     * @param findings in time order
     * @param ownApp the package that the user named, if any
     */
    public static Ranking of(List<Finding> findings, @Nullable String ownApp) {
        List<FindingGroup> groups = grouped(findings);
        groups.sort(Comparator.comparing((FindingGroup group) -> group.isNote() || !group.concerns(ownApp))
                .thenComparing(group -> group.example().severity())
                .thenComparing(group -> Preinstalled.is(group.app()))
                .thenComparing(FindingGroup::example, FindingGroup.BEST_EVIDENCED)
                .thenComparing(group -> -group.repeats().size()));
        Set<String> own = ownApp != null ? Set.of(ownApp) : likelyOwnApps(groups);
        Map<Boolean, List<FindingGroup>> byFolding = groups.stream()
                .collect(Collectors.partitioningBy(group ->
                        group.isNote() && group.app() != null && own.stream().noneMatch(group::concerns)));
        return new Ranking(
                List.copyOf(byFolding.getOrDefault(false, List.of())),
                List.copyOf(byFolding.getOrDefault(true, List.of())));
    }

    /** Every group, the folded ones last. */
    public List<FindingGroup> all() {
        return Stream.concat(shown.stream(), folded.stream()).toList();
    }

    private static List<FindingGroup> grouped(List<Finding> findings) {
        Map<String, List<Finding>> byFingerprint = new LinkedHashMap<>();
        for (Finding finding : findings) {
            byFingerprint
                    .computeIfAbsent(finding.fingerprint(), key -> new ArrayList<>())
                    .add(finding);
        }
        return byFingerprint.values().stream().map(FindingGroup::of).collect(Collectors.toCollection(ArrayList::new));
    }

    /** The only app; else the installed apps that failed; else all installed apps. */
    private static Set<String> likelyOwnApps(List<FindingGroup> groups) {
        Set<String> all = apps(groups.stream());
        List<FindingGroup> installed =
                groups.stream().filter(group -> !Preinstalled.is(group.app())).toList();
        Set<String> failed = apps(installed.stream().filter(group -> !group.isNote()));
        return all.size() == 1 ? all : failed.isEmpty() ? apps(installed.stream()) : failed;
    }

    private static Set<String> apps(Stream<FindingGroup> groups) {
        return groups.map(FindingGroup::app).filter(Objects::nonNull).collect(Collectors.toSet());
    }
}
