package dev.servicescope.internal.parser.text;

import dev.servicescope.internal.parser.anr.TextReports;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.dumpsys.BatteryHistoryReader;
import dev.servicescope.internal.parser.dumpsys.DumpsysReader;
import dev.servicescope.internal.parser.dumpsys.ElapsedClock;
import dev.servicescope.internal.parser.dumpsys.JobHistoryReader;
import dev.servicescope.internal.parser.dumpsys.MessageQueueReader;
import dev.servicescope.internal.parser.dumpsys.ProcStatsReader;
import dev.servicescope.internal.parser.dumpsys.UsageEventsReader;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.SectionReader;
import java.util.ArrayList;
import java.util.List;

/**
 * The bugreport sections that are read, and the reader of each. The lines of all other sections stay undecoded. A
 * section that several rows name goes to all their readers.
 */
enum SectionTable {
    STACKS("VM TRACES*", "HISTORICAL ANR*", "DROPBOX*", "DUMP OF SERVICE dropbox") {
        @Override
        SectionReader open(Shared source) {
            return source.reports()::read;
        }
    },
    BINDER_CALLS("BINDER TRANSACTIONS") {
        @Override
        SectionReader open(Shared source) {
            return source.reports()::readTransaction;
        }
    },
    PROPERTIES("SYSTEM PROPERTIES") {
        @Override
        SectionReader open(Shared source) {
            return (line, text) -> source.collector().device().read(text);
        }
    },
    MESSAGE_QUEUES("DUMP OF SERVICE activity", "APP ACTIVITIES") {
        @Override
        SectionReader open(Shared source) {
            return new MessageQueueReader(source.collector());
        }
    },
    BATTERY_HISTORY("DUMP OF SERVICE batterystats") {
        @Override
        SectionReader open(Shared source) {
            return new BatteryHistoryReader(source.collector(), source.clock());
        }
    },
    ALARMS("DUMP OF SERVICE alarm") {
        @Override
        SectionReader open(Shared source) {
            return source.elapsed();
        }
    },
    JOB_HISTORY("DUMP OF SERVICE jobscheduler") {
        @Override
        SectionReader open(Shared source) {
            return new JobHistoryReader(source.collector(), source.clock(), source.elapsed());
        }
    },
    USAGE_EVENTS("DUMP OF SERVICE usagestats") {
        @Override
        SectionReader open(Shared source) {
            return new UsageEventsReader(source.collector());
        }
    },
    PROCSTATS("DUMP OF SERVICE procstats") {
        @Override
        SectionReader open(Shared source) {
            return new ProcStatsReader(source.collector());
        }
    },
    ACTIVITY_MANAGER("DUMP OF SERVICE activity", "DUMP OF SERVICE activity.services") {
        @Override
        SectionReader open(Shared source) {
            return (line, text) -> {
                // Most of this dump is of no interest, and is skipped on purpose.
                source.dumpsys().read(line, text);
                return true;
            };
        }
    };

    /** What the readers of one source share. */
    record Shared(
            EvidenceCollector collector,
            Clock clock,
            TextReports reports,
            DumpsysReader dumpsys,
            ElapsedClock elapsed) {}

    private static final String SERVICE = "DUMP OF SERVICE ";

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> titles;

    /** @param titles each is a whole title, or its beginning and a {@code *} */
    SectionTable(String... titles) {
        this.titles = List.of(titles);
    }

    /** Makes the reader for one section. */
    abstract SectionReader open(Shared source);

    static List<SectionTable> rowsFor(String heading) {
        // "DUMP OF SERVICE CRITICAL activity": the priority says only when dumpsys ran.
        String title =
                heading.startsWith(SERVICE) ? SERVICE + heading.substring(heading.lastIndexOf(' ') + 1) : heading;
        List<SectionTable> rows = new ArrayList<>();
        for (SectionTable row : values()) {
            if (row.names(title)) {
                rows.add(row);
            }
        }
        return rows;
    }

    private boolean names(String title) {
        for (String own : titles) {
            if (own.endsWith("*") ? title.regionMatches(0, own, 0, own.length() - 1) : title.equals(own)) {
                return true;
            }
        }
        return false;
    }
}
