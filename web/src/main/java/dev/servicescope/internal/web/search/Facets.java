package dev.servicescope.internal.web.search;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.web.search.corpus.Fields;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts of hits by tag, process and level. */
public final class Facets {
    public record Count(String value, int hits) {}

    private final Map<String, Integer> tags = new HashMap<>();
    private final Map<String, Integer> processes = new HashMap<>();
    private final Map<String, Integer> levels = new HashMap<>();

    Facets() {}

    void add(Fields fields, int hits) {
        Level level = fields.level();
        add(tags, fields.tag(), hits);
        add(processes, fields.process(), hits);
        add(levels, level == null ? null : Ids.of(level), hits);
    }

    private static void add(Map<String, Integer> counts, @Nullable String value, int hits) {
        if (value != null && !value.isEmpty()) {
            counts.merge(value, hits, Integer::sum);
        }
    }

    /** The commonest values under the query key that selects them. */
    public Map<String, List<Count>> top(int limit) {
        Map<String, List<Count>> byKey = new LinkedHashMap<>();
        byKey.put("level", top(levels, limit));
        byKey.put("tag", top(tags, limit));
        byKey.put("process", top(processes, limit));
        return byKey;
    }

    private static List<Count> top(Map<String, Integer> counts, int limit) {
        return counts.entrySet().stream()
                .map(entry -> new Count(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(Count::hits).reversed().thenComparing(Count::value))
                .limit(limit)
                .toList();
    }
}
