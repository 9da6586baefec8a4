package dev.servicescope.internal.cli;

import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which findings fail a build. */
final class Gate {
    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    private final boolean anyError;
    private final Set<String> known;

    /**
     * @param failOn kinds, {@code anr} or {@code any}; none stands for {@code any}
     * @param known the fingerprints that never fail
     */
    Gate(List<String> failOn, Set<String> known) {
        this.known = known;
        this.anyError = failOn.isEmpty() || failOn.contains("any");
        failOn.stream().filter(name -> !name.equals("any")).forEach(name -> kinds.addAll(kindsNamed(name)));
    }

    private static List<Kind> kindsNamed(String name) {
        List<Kind> named = Stream.of(Kind.values())
                .filter(kind -> kind.id().equals(name) || (name.equals("anr") && kind.family() == Kind.Family.ANR))
                .toList();
        if (named.isEmpty()) {
            throw new UsageException("--fail-on does not know '" + name + "'; it takes any, anr, "
                    + Stream.of(Kind.values()).map(Kind::id).collect(Collectors.joining(", ")));
        }
        return named;
    }

    boolean fails(Finding finding) {
        boolean watched = kinds.contains(finding.kind()) || (anyError && finding.severity() == Finding.Severity.ERROR);
        return watched && !isKnown(finding);
    }

    boolean isKnown(Finding finding) {
        return known.contains(finding.fingerprint());
    }
}
