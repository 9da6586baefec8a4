package dev.servicescope.internal.replay.diagnosis.mapping;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** @param methods by obfuscated name, in the file's order */
record MappedClass(String originalName, Map<String, List<Method>> methods) {
    /**
     * One method line. Successive lines with one obfuscated range are a chain of inlined calls, innermost first.
     *
     * @param first the start of the obfuscated range, and {@code last} its end; 0 without one
     * @param originalFirst -1 when the lines were not renumbered
     */
    record Method(String className, String name, int first, int last, int originalFirst, int originalLast) {
        boolean ranged() {
            return last > 0;
        }

        boolean sameRange(Method other) {
            return ranged() && first == other.first && last == other.last;
        }

        Position at(int line) {
            if (originalFirst < 0) {
                return new Position(className, name, line);
            }
            boolean lineByLine = ranged() && originalLast - originalFirst == last - first;
            return new Position(className, name, lineByLine ? originalFirst + line - first : originalFirst);
        }
    }

    /** @param line 0 when unknown */
    record Position(String className, String method, int line) {}

    List<Position> positions(String method, int line) {
        List<Method> candidates = methods.getOrDefault(method, List.of());
        if (candidates.isEmpty()) {
            return List.of(new Position(originalName, method, line));
        }
        List<Position> chain = new ArrayList<>();
        for (Method candidate : candidates) {
            if (candidate.ranged() && candidate.first() <= line && line <= candidate.last()) {
                chain.add(candidate.at(line));
            }
        }
        return chain.isEmpty() ? List.of(withoutRange(candidates, line)) : chain;
    }

    /** With no range to go by, every method that was given the name may be meant, so all are named. */
    private Position withoutRange(List<Method> candidates, int line) {
        if (candidates.size() == 1 && !candidates.get(0).ranged()) {
            return candidates.get(0).at(line);
        }
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < candidates.size(); i++) {
            boolean inlined = i + 1 < candidates.size() && candidates.get(i).sameRange(candidates.get(i + 1));
            if (!inlined) {
                names.add(candidates.get(i).name());
            }
        }
        return new Position(originalName, String.join("|", names), 0);
    }
}
