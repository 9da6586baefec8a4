package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the happenings that two sources both report, although their clocks differ. Each pair with the same key votes
 * for the difference between its two times, and the commonest difference is matched first.
 */
final class Twins {
    /** @param key says what happened to whom */
    record Happening(String key, Moment time, Quote quote) {}

    private record Pair(int entry, int witness, long aheadMs) {}

    private static final int MOST_ROUNDS = 64;
    private static final int MOST_PAIRS = 200_000;

    private Twins() {}

    /**
     * The witness of each entry, or null.
     *
     * @param entries in time order, like the witnesses
     * @param plausible whether the entries' clock can be that many milliseconds ahead
     * @param spreadMs how much the differences of true pairs vary
     */
    static List<@Nullable Happening> of(
            List<Happening> entries, List<Happening> witnesses, LongPredicate plausible, long spreadMs) {
        List<@Nullable Happening> twins = new ArrayList<>(Collections.nCopies(entries.size(), null));
        BitSet taken = new BitSet();
        List<Pair> pairs = candidates(entries, witnesses, plausible);
        for (int round = 0; round < MOST_ROUNDS && !pairs.isEmpty(); round++) {
            for (Pair pair : commonest(pairs, spreadMs)) {
                if (twins.get(pair.entry) == null && !taken.get(pair.witness)) {
                    twins.set(pair.entry, witnesses.get(pair.witness));
                    taken.set(pair.witness);
                }
            }
            pairs.removeIf(pair -> twins.get(pair.entry) != null || taken.get(pair.witness));
        }
        return twins;
    }

    /** By rising difference. The latest witnesses come first where there are too many, since both sources end together. */
    private static List<Pair> candidates(List<Happening> entries, List<Happening> witnesses, LongPredicate plausible) {
        Map<String, List<Integer>> byKey = new HashMap<>();
        for (int entry = 0; entry < entries.size(); entry++) {
            byKey.computeIfAbsent(entries.get(entry).key, key -> new ArrayList<>())
                    .add(entry);
        }
        List<Pair> pairs = new ArrayList<>();
        for (int witness = witnesses.size() - 1; witness >= 0 && pairs.size() < MOST_PAIRS; witness--) {
            for (int entry : byKey.getOrDefault(witnesses.get(witness).key, List.of())) {
                long aheadMs = (entries.get(entry).time.micros()
                                - witnesses.get(witness).time.micros())
                        / 1_000;
                if (plausible.test(aheadMs)) {
                    pairs.add(new Pair(entry, witness, aheadMs));
                }
            }
        }
        pairs.sort(Comparator.comparingLong(Pair::aheadMs));
        return pairs;
    }

    /** The fullest window of differences, the smallest among equals, in order of happening. */
    private static List<Pair> commonest(List<Pair> pairs, long spreadMs) {
        List<Pair> best = List.of();
        for (int from = 0, to = 0; from < pairs.size(); from++) {
            while (to < pairs.size() && pairs.get(to).aheadMs - pairs.get(from).aheadMs <= spreadMs) {
                to++;
            }
            if (to - from > best.size()
                    || (to - from == best.size()
                            && Math.abs(pairs.get(from).aheadMs) < Math.abs(best.get(0).aheadMs))) {
                best = pairs.subList(from, to);
            }
        }
        return best.stream()
                .sorted(Comparator.comparingInt(Pair::entry).thenComparingInt(Pair::witness))
                .toList();
    }
}
