package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.RecordedEvent;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.reader.SectionReader;
import dev.servicescope.internal.parser.reader.Times;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads jobs, foreground services and the top app from the battery history. Format 1 counts from the history's start,
 * and format 2 (Android 16) prints the clock.
 *
 * <pre>
 *             0 (24) RESET:TIME: 2026-12-01-09-00-00
 *     +32s657ms (2) 065 c0900002 -wake_lock +job=u0a231:"com.shop/.SyncJob"
 * 12-01 09:00:32.657 065 c0900002 +job=u0a231:"com.shop/.SyncJob"
 * </pre>
 */
public final class BatteryHistoryReader implements SectionReader {
    private static final String NAME = "the battery history";
    private static final int STAMP_LENGTH = "12-01 09:00:32.657".length();
    /** How long before a dump, or a change of the clock in format 2, the last line can have been written. */
    private static final long QUIET_MS = 600_000;

    private record Entry(
            BatteryEras.Era era,
            long sinceMs,
            Line line,
            RecordedEvent.What what,
            RecordedEvent.Edge edge,
            int user,
            String name) {}

    private final EvidenceCollector collector;
    private final BatteryEras eras;
    private final List<Entry> entries = new ArrayList<>();
    private boolean open;
    private boolean stamped;
    private boolean rebooted;
    private BatteryEras.@Nullable Era era;
    private long eraOffsetMs;
    /** A full history drops its oldest part, and with it the reading of the clock that dates its first entries. */
    private BatteryEras.@Nullable Era undated;

    private @Nullable LocalDateTime endedAt;

    public BatteryHistoryReader(EvidenceCollector collector, Clock clock) {
        this.collector = collector;
        this.eras = new BatteryEras(clock);
    }

    @Override
    public boolean read(Line line, String text) {
        if (text.startsWith("Battery History")) {
            open = era == null;
            stamped |= open && text.contains("[Format: 2]");
        } else if (text.startsWith("--------- ") && text.contains("dumpsys batterystats")) {
            endedAt = Times.local(LineValues.after(text, "ending at: "));
        } else if (text.isEmpty() || text.startsWith("Per-PID Stats")) {
            open = false;
        } else if (open) {
            readEntry(line, text);
        }
        return open;
    }

    private void readEntry(Line line, String text) {
        boolean quoted = text.indexOf('"') >= 0;
        if (!quoted && text.contains("TIME: ")) {
            readClock(line, text);
            return;
        }
        if (era == null) {
            beginWithoutReading(line, text);
        }
        rebooted |= !quoted && text.endsWith(" START");
        Long sinceMs = era == null ? null : sinceEraBegan(era, text);
        if (era != null && sinceMs != null) {
            era.lengthMs = Math.max(era.lengthMs, sinceMs);
        }
        if (quoted) {
            readItem(line, text, "job=", RecordedEvent.What.JOB, sinceMs);
            readItem(line, text, "fg=", RecordedEvent.What.FOREGROUND_SERVICE, sinceMs);
            readItem(line, text, "top=", RecordedEvent.What.TOP_APP, sinceMs);
        }
    }

    private void beginWithoutReading(Line line, String text) {
        LocalDateTime dumped = LocalDateTime.ofEpochSecond(line.time().wallMicros() / 1_000_000, 0, ZoneOffset.UTC);
        LocalDateTime first = stamped ? stampIn(text, dumped.minusYears(1).plusDays(1)) : dumped;
        Long offsetMs = stamped ? Long.valueOf(0) : offsetIn(text);
        if (first != null && offsetMs != null && line.time().kind() == Moment.Kind.DATED) {
            era = eras.begin(first, line, false);
            eraOffsetMs = offsetMs;
            undated = stamped ? null : era;
        }
    }

    private void readClock(Line line, String text) {
        String reading = LineValues.word(text, text.indexOf("TIME: ") + "TIME: ".length());
        LocalDateTime start = reading.length() < 19
                ? null
                : Times.local(reading.substring(0, 10) + " "
                        + reading.substring(11, 19).replace('-', ':'));
        Long offsetMs = stamped ? Long.valueOf(0) : offsetIn(text);
        if (start == null || offsetMs == null) {
            collector.warnOfUnknownForm(NAME, line);
            open = false;
            return;
        }
        if (era != null && !stamped) {
            era.lengthMs = Math.max(era.lengthMs, offsetMs - eraOffsetMs);
        }
        if (undated != null && rebooted && !entries.isEmpty()) {
            collector.warn(NAME + " does not date its entries from before the reboot at line "
                    + line.quote().line() + ", so they are not used");
            entries.clear();
        }
        if (undated != null) {
            eras.endAt(undated, start);
            undated = null;
        }
        era = eras.begin(start, line, rebooted);
        eraOffsetMs = offsetMs;
        rebooted = false;
    }

    private static @Nullable Long offsetIn(String text) {
        return text.startsWith("+") || text.startsWith("0 ") ? Times.millis(LineValues.word(text, 0)) : null;
    }

    /** A stamp has no year: it is the first such time after {@code earliest}. */
    private static @Nullable LocalDateTime stampIn(String text, LocalDateTime earliest) {
        for (int year = earliest.getYear(); year <= earliest.getYear() + 1 && text.length() >= STAMP_LENGTH; year++) {
            LocalDateTime time = Times.local(year + "-" + text.substring(0, STAMP_LENGTH));
            if (time != null && time.isAfter(earliest)) {
                return time;
            }
        }
        return null;
    }

    private @Nullable Long sinceEraBegan(BatteryEras.Era current, String text) {
        if (stamped) {
            LocalDateTime time = stampIn(text, current.start.minusDays(1));
            return time == null
                    ? null
                    : Long.valueOf(Duration.between(current.start, time).toMillis());
        }
        Long offsetMs = offsetIn(text);
        return offsetMs == null ? null : Long.valueOf(offsetMs - eraOffsetMs);
    }

    private void readItem(Line line, String text, String key, RecordedEvent.What what, @Nullable Long sinceMs) {
        for (int at = text.indexOf(key); at > 1; at = text.indexOf(key, at + 1)) {
            char sign = text.charAt(at - 1);
            boolean ownWord = sign == ' ' || ((sign == '+' || sign == '-') && text.charAt(at - 2) == ' ');
            String value = text.substring(at + key.length());
            String name = LineValues.word(value, 0).contains(":\"") ? LineValues.between(value, ":\"", "\"") : null;
            Integer user = RecordNames.userOf(value);
            if (!ownWord || name == null || name.isEmpty()) {
                continue;
            }
            if (era == null || sinceMs == null || user == null) {
                collector.warnOfUnknownForm(NAME, line);
            } else {
                RecordedEvent.Edge edge = sign == '+'
                        ? RecordedEvent.Edge.BEGINS
                        : sign == '-' ? RecordedEvent.Edge.ENDS : RecordedEvent.Edge.GOES_ON;
                entries.add(new Entry(era, sinceMs, line, what, edge, user, name));
            }
        }
    }

    @Override
    public void finish() {
        // A reading of the clock is cut to the second. With none, the last entry is taken to be as late as the dump.
        long errorMs = stamped ? 0 : undated == null ? 1_000 : QUIET_MS;
        if (undated != null) {
            eras.endAt(undated, Objects.requireNonNullElse(endedAt, undated.start));
        }
        eras.place(collector, stamped ? QUIET_MS : 0);
        for (Entry entry : entries) {
            collector.add(new RecordedEvent(
                    EvidenceCollector.origin(entry.line, entry.era.placed.plusMillis(entry.sinceMs)),
                    RecordedEvent.Book.BATTERY_HISTORY,
                    entry.what,
                    entry.edge,
                    entry.user,
                    entry.name,
                    entry.what == RecordedEvent.What.JOB ? JobTags.serviceIn(entry.name) : null,
                    null,
                    new RecordedEvent.Dating(errorMs, entry.era.index)));
        }
    }
}
