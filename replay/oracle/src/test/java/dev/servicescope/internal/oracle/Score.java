package dev.servicescope.internal.oracle;

import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.replay.history.ServiceState;
import dev.servicescope.internal.replay.history.ServiceState.Fact;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How the rebuilt state compares with the truth, for one kind of input and moment. A null is no claim, and is not counted. */
final class Score {
    int observed;
    int observedRight;
    int inferred;
    int inferredRight;
    int records;
    int recordsFound;
    int connections;
    int connectionsFound;
    /** By kind of fact: how many were wrong, and the shortest input that shows one. */
    final Map<String, Integer> wrong = new TreeMap<>();

    final Map<String, String> examples = new TreeMap<>();

    /** @param example puts a claim into a file that shows it */
    void add(List<ServiceState> claims, Truth.Sample sample, UnaryOperator<String> example) {
        List<ServiceState> surestFirst = new ArrayList<>(claims);
        surestFirst.sort(Comparator.comparing(ServiceState::basis)
                .thenComparing(claim -> sample.all().noneMatch(truth -> names(claim.life(), truth)))
                .thenComparing(claim -> claim.life().record() == null));
        Set<String> taken = new HashSet<>();
        for (ServiceState claim : surestFirst) {
            List<Truth> ofComponent = sample.all()
                    .filter(truth ->
                            truth.component().equals(String.valueOf(claim.life().component()))
                                    && !taken.contains(truth.record()))
                    .toList();
            List<Truth> named = ofComponent.stream()
                    .filter(truth -> names(claim.life(), truth))
                    .toList();
            // Where it is only inferred which record a line meant, the line's facts may be those of another.
            List<Truth> candidates = claim.inferred().contains(Fact.IDENTITY) || named.isEmpty()
                    ? Stream.concat(named.stream(), ofComponent.stream()).toList()
                    : named;
            UnaryOperator<String> says = what -> example.apply(
                    claim.life().displayName() + " u" + claim.life().user() + " " + what);
            count("alive", claim.basis() == Basis.OBSERVED, !candidates.isEmpty(), says);
            if (!candidates.isEmpty()) {
                taken.add(candidates.get(0).record());
                if (claim.life().record() != null || claim.life().user() != null) {
                    addFact(claim, Fact.IDENTITY, true, Stream.of(!named.isEmpty()), says);
                }
                addFacts(claim, candidates, says);
                addConnections(claim, candidates, sample.live().contains(candidates.get(0)), says);
            }
        }
        for (Truth truth : sample.live()) {
            records++;
            connections += truth.connections().size();
            if (taken.contains(truth.record())) {
                recordsFound++;
            } else {
                keep("missed", example.apply("no record for " + truth));
            }
        }
    }

    private static boolean names(ServiceLife life, Truth truth) {
        return truth.component().equals(String.valueOf(life.component()))
                && (life.user() == null || life.user() == truth.user())
                && (life.record() == null || life.record().equals(truth.record()));
    }

    private void addFacts(ServiceState claim, List<Truth> candidates, UnaryOperator<String> says) {
        addFact(claim, Fact.PID, claim.pid(), candidates.stream().map(Truth::pid), says);
        addFact(claim, Fact.STARTED, claim.started(), candidates.stream().map(Truth::started), says);
        addFact(claim, Fact.FOREGROUND, claim.foreground(), candidates.stream().map(Truth::foreground), says);
    }

    private void addFact(ServiceState claim, Fact fact, Object value, Stream<?> truths, UnaryOperator<String> says) {
        if (value != null) {
            boolean seen = claim.basis() == Basis.OBSERVED && !claim.inferred().contains(fact);
            count(
                    fact.name().toLowerCase(Locale.ROOT),
                    seen,
                    truths.anyMatch(value::equals),
                    what -> says.apply(what + "=" + value));
        }
    }

    private void addConnections(ServiceState claim, List<Truth> candidates, boolean live, UnaryOperator<String> says) {
        Truth truth = candidates.get(0);
        Set<String> inThatMillisecond = candidates.stream()
                .filter(other -> other.record().equals(truth.record()))
                .flatMap(other -> other.connections().stream())
                .collect(Collectors.toSet());
        int left = inThatMillisecond.size();
        for (ServiceState.Connection connection : claim.connections()) {
            boolean right =
                    left > 0 && (connection.record() == null || inThatMillisecond.contains(connection.record()));
            left -= right ? 1 : 0;
            connectionsFound += right && live && truth.connections().contains(connection.record()) ? 1 : 0;
            count(
                    "connection",
                    connection.basis() == Basis.OBSERVED,
                    right,
                    what -> says.apply(what + " " + connection.record()));
        }
    }

    private void count(String fact, boolean seen, boolean right, UnaryOperator<String> says) {
        if (seen) {
            observed++;
            observedRight += right ? 1 : 0;
        } else {
            inferred++;
            inferredRight += right ? 1 : 0;
        }
        if (!right) {
            String kind = (seen ? "observed-" : "inferred-") + fact;
            wrong.merge(kind, 1, Integer::sum);
            keep(kind, says.apply(fact));
        }
    }

    private void keep(String kind, String example) {
        examples.merge(kind, example, (old, other) -> other.length() < old.length() ? other : old);
    }

    @Override
    public String toString() {
        return String.join(
                " | ",
                share(observedRight, observed),
                share(inferredRight, inferred),
                share(recordsFound, records),
                share(connectionsFound, connections));
    }

    static String share(int part, int whole) {
        return whole == 0
                ? "none"
                : String.format(Locale.ROOT, "%.1f%% of %,d", Math.floor(1000.0 * part / whole) / 10, whole);
    }
}
