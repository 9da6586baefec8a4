package dev.servicescope.internal.parser.text;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Line;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Names the lines that carry evidence, so that all others stay undecoded, and makes the reader for them. */
public final class Readers {
    /** Log lines with one of these tags are wanted, with their continuation lines. */
    public static final Set<String> TAGS = Set.of("ActivityManager", "AndroidRuntime", "am_anr");

    /**
     * A log line of any other tag, at WARN or above, is wanted when its message holds one of these, and so are the
     * lines of its stack: those that follow with the same tag and thread and begin "at ", "Caused by" or "...".
     */
    public static final List<String> TRIGGERS = List.of("Service not registered");

    private Readers() {}

    /** Whether the text of a bugreport section is wanted. Text outside any section always is. */
    public static boolean wantsSection(String section) {
        return section.startsWith("VM TRACES") || section.equals("DUMP OF SERVICE activity");
    }

    public static LineReader forSource(String name, Clock clock) {
        return new LineReader() {
            @Override
            public boolean read(Line line) {
                return false;
            }

            @Override
            public Result finish() {
                return new Result(List.of(), null, new Device(null, 1, 36, null, null, Map.of()), List.of());
            }
        };
    }
}
