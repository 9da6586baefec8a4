package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.clock.Span;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.BugreportLimit;
import dev.servicescope.internal.parser.evidence.DumpEvidence;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.Reboot;
import dev.servicescope.internal.parser.evidence.ServicesDump;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.rows.ScannedText;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds where boots begin and end when no log line says so. ANR files and dropbox entries outlive a reboot. */
final class Boots {
    private static final int HEADER_LINES = 40;
    private static final long MINUTE_MS = 60_000;
    /** An ANR can happen while the bugreport is being taken. */
    private static final long LONGEST_REPORT_MS = 10 * MINUTE_MS;

    /** @param booted no later than the boot; null where the header gives no uptime */
    private record Report(Moment began, @Nullable Moment booted, Quote quote) {}

    private final Clock clock;
    private final List<Evidence> evidence;
    private final Consumer<String> warnings;
    private final List<Report> reports = new ArrayList<>();

    /** @param evidence is read and added to */
    Boots(Clock clock, List<Evidence> evidence, Consumer<String> warnings) {
        this.clock = clock;
        this.evidence = evidence;
        this.warnings = warnings;
    }

    void read(ScannedText text) {
        Span lastOfPrevious = null;
        Moment firstOfCurrent = null;
        for (Span span : text.timing().spans()) {
            if (!span.previousBoot()) {
                firstOfCurrent = Moment.earlier(firstOfCurrent, span.earliest());
            } else if (lastOfPrevious == null || span.latest().compareTo(lastOfPrevious.latest()) > 0) {
                lastOfPrevious = span;
            }
        }
        if (lastOfPrevious != null) {
            Quote quote = text.line(lastOfPrevious.lastRow()).quote();
            evidence.add(new Reboot(origin(lastOfPrevious.latest().plusMicros(1), quote)));
        }
        LocalDateTime start = text.timing().hints().reportStart;
        if (start != null) {
            reports.add(header(text, clock.ofLocal(start), firstOfCurrent));
        }
    }

    private static Report header(ScannedText text, Moment began, @Nullable Moment firstLine) {
        for (int row = 0; row < Math.min(HEADER_LINES, text.lineCount()); row++) {
            Long uptimeMs = uptimeMs(text.text(row));
            if (uptimeMs != null) {
                // The uptime is cut to whole minutes. A clock that was set forward makes the log begin earlier still.
                Moment booted = Moment.earlier(firstLine, began.plusMillis(-uptimeMs - MINUTE_MS));
                return new Report(began, booted.plusMicros(-1), text.line(row).quote());
            }
        }
        return new Report(began, null, text.line(0).quote());
    }

    // Uptime: up 0 weeks, 0 days, 1 hour, 10 minutes,  load average: 6.01, 7.55, 8.15
    // Uptime:  15:30:07 up 2 days,  3:04,  0 users,  load average: 6.01, 7.55, 8.15
    private static @Nullable Long uptimeMs(String line) {
        String parts = line.startsWith("Uptime: ") ? LineValues.after(line, " up ") : null;
        if (parts == null) {
            return null;
        }
        Long minutes = null;
        Matcher part = Pattern.compile("\\b(\\d{1,4})(?::(\\d\\d)| (year|week|day|hour|min))")
                .matcher(parts);
        while (part.find()) {
            long amount = Long.parseLong(part.group(1));
            long more = part.group(2) != null
                    ? amount * 60 + Long.parseLong(part.group(2))
                    : amount * minutesIn(part.group(3));
            minutes = Objects.requireNonNullElse(minutes, 0L) + more;
        }
        return minutes == null ? null : Long.valueOf(minutes * MINUTE_MS);
    }

    private static long minutesIn(String unit) {
        return switch (unit) {
            case "year" -> 365 * 24 * 60;
            case "week" -> 7 * 24 * 60;
            case "day" -> 24 * 60;
            case "hour" -> 60;
            default -> 1;
        };
    }

    /** To be called once all other evidence is in. */
    void addLimits() {
        reports.sort(Comparator.comparing(Report::began));
        Report previous = null;
        for (Report report : reports) {
            Moment booted = report.booted();
            if (booted != null && previous == null) {
                limitAtBoot(booted, report.quote());
            } else if (booted != null && previous != null && booted.compareTo(previous.began()) > 0) {
                evidence.add(new Reboot(origin(booted, report.quote())));
            }
            previous = report;
        }
        if (previous != null) {
            limitAtEnd(previous);
        }
    }

    private void limitAtBoot(Moment estimate, Quote quote) {
        Moment booted = evidence.stream()
                .filter(Reboot.class::isInstance)
                .map(Evidence::time)
                .filter(time -> time.compareTo(estimate) > 0 && time.compareTo(estimate.plusMillis(2 * MINUTE_MS)) < 0)
                .min(Comparator.naturalOrder())
                .orElse(estimate);
        limit(
                new BugreportLimit(origin(booted, quote), BugreportLimit.Side.BOOT),
                time -> time.compareTo(booted) < 0,
                "is from an earlier boot than the bugreport");
    }

    private void limitAtEnd(Report report) {
        Moment latest = report.began().plusMillis(LONGEST_REPORT_MS);
        Moment known = Moment.later(clock.end(), report.began());
        for (Evidence item : evidence) {
            if (item.time().timed()
                    && (item instanceof ServicesDump
                            || item instanceof DumpEvidence
                            || item.time().compareTo(latest) <= 0)) {
                known = Moment.later(known, item.time());
            }
        }
        Moment end = known.plusMillis(1);
        limit(
                new BugreportLimit(origin(end, report.quote()), BugreportLimit.Side.END),
                time -> time.compareTo(end) > 0,
                "is dated after the bugreport of " + report.began().text());
    }

    private void limit(BugreportLimit limit, Predicate<Moment> isBeyond, String remark) {
        List<Evidence> beyond = evidence.stream()
                .filter(item -> item.time().timed() && isBeyond.test(item.time()))
                .toList();
        if (!beyond.isEmpty()) {
            evidence.add(limit);
        }
        List<Evidence> files = beyond.stream()
                .filter(item -> item instanceof AnrReport anr && anr.form() == AnrReport.Form.TRACE_FILE)
                .toList();
        if (!files.isEmpty()) {
            Evidence first = files.get(0);
            warnings.accept(
                    first.quote().source() + ": the ANR file of " + first.time().text() + " " + remark
                            + (files.size() > 1 ? ", like " + (files.size() - 1) + " more" : "")
                            + "; the bugreport's logs and dumps say nothing of it");
        }
    }

    private static Origin origin(Moment time, Quote quote) {
        return new Origin(time, quote, LogHeader.UNKNOWN, LogHeader.UNKNOWN);
    }
}
