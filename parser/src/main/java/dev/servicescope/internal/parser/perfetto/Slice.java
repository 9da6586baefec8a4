package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.perfetto.processor.Row;
import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A slice on a thread, as the trace processor has it. Times are nanoseconds on the trace's clock.
 *
 * @param duration negative when the trace ends first
 */
record Slice(long id, long start, long duration, String name, TracedThread thread) {
    /** The columns that {@link #of} reads, from {@link #TABLES}. */
    static final String COLUMNS = "s.id, s.ts, s.dur, s.name, " + TracedThread.COLUMNS;

    static final int COLUMN_COUNT = 8;

    static final String TABLES = """
            slice s JOIN thread_track k ON k.id = s.track_id JOIN thread t ON t.utid = k.utid
            LEFT JOIN process p ON p.upid = t.upid
            """;

    // Intent { act=sync cmp=com.shop/.Sync }. The space rules out a name that the marker's size limit has cut.
    private static final Pattern INTENT_TARGET = Pattern.compile(" cmp=(\\S+) ");

    static Slice of(Row row) {
        return new Slice(row.number(0), row.number(1), row.number(2), row.text(3), TracedThread.of(row, 4));
    }

    /** A condition that holds for names with one of these beginnings. */
    static String nameStartsWith(Collection<String> prefixes) {
        return prefixes.stream()
                .map(prefix -> "s.name GLOB '" + prefix + "*'")
                .collect(Collectors.joining(" OR ", "(", ")"));
    }

    long end() {
        return duration < 0 ? Long.MAX_VALUE : start + duration;
    }

    @Nullable
    Long durationMicros() {
        return duration < 0 ? null : duration / 1_000;
    }

    boolean encloses(Slice other) {
        return thread.id() == other.thread.id() && start <= other.start && other.start <= end();
    }

    /** The first group of the pattern's first match in the name. */
    @Nullable
    String find(Pattern pattern) {
        Matcher matcher = pattern.matcher(name);
        return matcher.find() ? matcher.group(1) : null;
    }

    @Nullable
    Component findComponent(Pattern pattern) {
        String text = find(pattern);
        return text == null ? null : Component.parse(text);
    }

    /** The service that an explicit intent in the name is for. */
    @Nullable
    Component intentTarget() {
        return findComponent(INTENT_TARGET);
    }
}
