package dev.servicescope.internal.web.search;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.web.search.corpus.Fields;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts of hits by the values of the query's keys. */
public final class Facets {
    public record Count(String value, int hits) {}

    private final Map<String, Map<String, Integer>> byKey = new HashMap<>();

    Facets() {}

    void add(Fields fields, int hits) {
        Level level = fields.level();
        add("level", level == null ? null : Ids.of(level), hits);
        add("tag", fields.tag(), hits);
        add("process", fields.process(), hits);
        add("package", fields.packageName(), hits);
        add("section", fields.dumpsys() != null ? fields.dumpsys() : fields.section(), hits);
        // Each service is there under two names; the shorter will do.
        for (String service : fields.services()) {
            Component component = Component.parse(service);
            add("service", component == null || component.shortName().equals(service) ? service : null, hits);
        }
    }

    private void add(String key, @Nullable String value, int hits) {
        if (value != null && !value.isEmpty()) {
            byKey.computeIfAbsent(key, absent -> new HashMap<>()).merge(value, hits, Integer::sum);
        }
    }

    /** The commonest values of a key that hold a text, with those that begin with it first. */
    public List<Count> top(String key, String text, int limit) {
        String part = text.toLowerCase(Locale.ROOT);
        return byKey.getOrDefault(key, Map.of()).entrySet().stream()
                .filter(entry -> entry.getKey().toLowerCase(Locale.ROOT).contains(part))
                .map(entry -> new Count(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparing((Count count) ->
                                !count.value().toLowerCase(Locale.ROOT).startsWith(part))
                        .thenComparingInt(count -> -count.hits())
                        .thenComparing(Count::value))
                .limit(limit)
                .toList();
    }
}
