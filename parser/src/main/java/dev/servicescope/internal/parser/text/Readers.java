package dev.servicescope.internal.parser.text;

import dev.servicescope.internal.parser.anr.LoggedReports;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.message.MessageReader;
import java.util.List;
import java.util.Set;

/** Names the lines that carry evidence, so that all others stay undecoded, and makes the reader for them. */
public final class Readers {
    static final String FINGERPRINT = "Build fingerprint: ";

    /** Log lines with one of these tags are wanted, with their continuation lines. */
    public static final Set<String> TAGS = tags();

    /**
     * A log line of any other tag is wanted when its message holds one of these, and so are the
     * lines of its stack: those that follow with the same tag and thread and look like a stack's.
     */
    public static final List<String> TRIGGERS = triggers();

    /** A log line of any tag and level is wanted when its message begins with one of these. */
    public static final List<String> OPENINGS = List.of(
            "Long monitor contention",
            "WaitForGcToComplete blocked",
            "WAIT_FOR_CONCURRENT_GC",
            "Fatal signal ",
            "pid: ",
            FINGERPRINT,
            "ANR in ",
            "Looper (",
            "  Message ",
            "  (Total messages: ",
            "Slow Binder: ",
            "PerfMonitor binderTransact: ",
            "binder thread pool (",
            "The binder call took ");

    private Readers() {}

    private static List<String> triggers() {
        List<String> triggers = FailureMention.words();
        triggers.addAll(LoggedReports.TRIGGERS);
        return List.copyOf(triggers);
    }

    private static Set<String> tags() {
        Set<String> tags = MessageReader.tags();
        tags.add("AndroidRuntime");
        return Set.copyOf(tags);
    }

    /** Whether the text of a bugreport section is wanted. Text outside any section always is. */
    public static boolean wantsSection(String section) {
        return !SectionTable.rowsFor(section).isEmpty();
    }

    public static LineReader forSource(String name, Clock clock) {
        return new SourceReader(name, clock);
    }
}
