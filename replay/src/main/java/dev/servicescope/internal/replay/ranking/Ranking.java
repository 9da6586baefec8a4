package dev.servicescope.internal.replay.ranking;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.History;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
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
    public static Ranking of(List<Finding> findings, @Nullable String ownApp, Clock clock, History history) {
        Moment start = clock.start();
        return of(
                findings,
                ownApp,
                finding -> history.limitPassedAt(finding.time()) != null
                        || (start != null
                                && start.timed()
                                && finding.time().timed()
                                && finding.time().compareTo(start) < 0));
    }

    /** For findings that come from no log. */
    public static Ranking of(List<Finding> findings, @Nullable String ownApp) {
        return of(findings, ownApp, finding -> false);
    }

    /** @param outsideLog such as an old ANR file, which a bugreport holds for days */
    private static Ranking of(List<Finding> findings, @Nullable String ownApp, Predicate<Finding> outsideLog) {
        Comparator<Finding> bestEvidenced = Comparator.comparing(outsideLog::test)
                .thenComparing(finding -> finding.cause() == Cause.UNKNOWN)
                .thenComparing(finding -> finding.blame() == null)
                .thenComparing(Finding::confidence)
                .thenComparing(finding -> finding.explanation().stack().isEmpty());
        List<FindingGroup> groups =
                grouped(findings, Comparator.comparing(Finding::severity).thenComparing(bestEvidenced));
        groups.sort(Comparator.comparing((FindingGroup group) -> group.isNote() || !group.concerns(ownApp))
                .thenComparing(group -> group.example().severity())
                .thenComparing(FindingGroup::isRoutine)
                .thenComparing(group -> Preinstalled.is(group.app()))
                .thenComparing(FindingGroup::example, bestEvidenced)
                .thenComparing(group -> -group.repeats().size()));
        Set<String> own = ownApp != null ? Set.of(ownApp) : likelyOwnApps(groups);
        boolean severalApps = apps(groups.stream()).size() > 1;
        Map<Boolean, List<FindingGroup>> byFolding = groups.stream()
                .collect(Collectors.partitioningBy(group -> group.isNote()
                        && (group.app() != null || severalApps)
                        && own.stream().noneMatch(group::concerns)));
        return new Ranking(
                List.copyOf(byFolding.getOrDefault(false, List.of())),
                List.copyOf(byFolding.getOrDefault(true, List.of())));
    }

    /** Every group, the folded ones last. */
    public List<FindingGroup> all() {
        return Stream.concat(shown.stream(), folded.stream()).toList();
    }

    private static List<FindingGroup> grouped(List<Finding> findings, Comparator<Finding> bestFirst) {
        Map<String, List<Finding>> byFingerprint = new LinkedHashMap<>();
        for (Finding finding : findings) {
            byFingerprint
                    .computeIfAbsent(finding.fingerprint(), key -> new ArrayList<>())
                    .add(finding);
        }
        return byFingerprint.values().stream()
                .map(repeats -> new FindingGroup(List.copyOf(repeats), Collections.min(repeats, bestFirst)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The only app; else the installed apps that failed; else all installed apps. */
    private static Set<String> likelyOwnApps(List<FindingGroup> groups) {
        Set<String> all = apps(groups.stream());
        List<FindingGroup> installed = groups.stream()
                .filter(group -> !group.isRoutine() && !Preinstalled.is(group.app()))
                .toList();
        Set<String> failed = apps(installed.stream().filter(group -> !group.isNote()));
        return all.size() == 1 ? all : failed.isEmpty() ? apps(installed.stream()) : failed;
    }

    private static Set<String> apps(Stream<FindingGroup> groups) {
        return groups.map(FindingGroup::app).filter(Objects::nonNull).collect(Collectors.toSet());
    }
}
