package dev.servicescope.internal.parser.reader;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ThrownException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the readers of one source have found so far. */
public final class EvidenceCollector {
    private final List<Evidence> evidence = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> unknownForms = new HashSet<>();
    private final List<Unread> unread = new ArrayList<>();
    private final DeviceClues device = new DeviceClues();
    private final String source;
    private @Nullable Format format;

    /** What text can turn out to be. In a mixed file the earliest constant names it. */
    public enum Format {
        DROPBOX,
        THREAD_DUMP,
        DUMPSYS,
        ANR_REPORT,
        STACK_TRACE,
        LOGCAT_RAW;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public EvidenceCollector(String source) {
        this.source = source;
    }

    public static Origin origin(Line line) {
        return origin(line, line.time());
    }

    public static Origin origin(Line line, Moment time) {
        LogHeader header = line.header();
        return header == null
                ? new Origin(time, line.quote(), LogHeader.UNKNOWN, LogHeader.UNKNOWN)
                : new Origin(time, line.quote(), header.pid(), header.tid());
    }

    public void add(Evidence found) {
        evidence.add(found);
    }

    /** Whether an exception or an ANR has been found. */
    public boolean hasReport() {
        for (Evidence found : evidence) {
            if (found instanceof ThrownException || found instanceof AnrReport) {
                return true;
            }
        }
        return false;
    }

    /** The same warning is given once. */
    public void warn(String warning) {
        warnings.add(source + ": " + warning);
    }

    /**
     * Warns that a dump is in a form that its reader does not know, at the first such line only.
     *
     * @param dump such as "the battery history"
     */
    public void warnOfUnknownForm(String dump, Line line) {
        if (unknownForms.add(dump)) {
            warn(dump + " is in an unknown form at line " + line.quote().line() + ", so some or all of it is not used");
        }
    }

    /** Notes text that was recognised but cannot be judged, so that the report gives no all-clear. */
    public void cannotJudge(Quote first, String why) {
        if (unread.isEmpty()) {
            unread.add(new Unread(first, false, source + ": " + why));
        }
    }

    public List<Unread> unread() {
        return unread;
    }

    public void recognised(Format seen) {
        if (format == null || seen.compareTo(format) < 0) {
            format = seen;
        }
    }

    public DeviceClues device() {
        return device;
    }

    public @Nullable Format format() {
        return format;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** In the order of their first lines, although a block is only added once it has ended. */
    public List<Evidence> evidence() {
        evidence.sort(Comparator.comparingInt(found -> found.quote().row()));
        return Collections.unmodifiableList(evidence);
    }
}
