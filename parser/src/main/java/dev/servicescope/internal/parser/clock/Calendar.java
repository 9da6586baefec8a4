package dev.servicescope.internal.parser.clock;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.logcat.StampKind;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns stamps into local date and time, supplying the year, the day or the zone that they lack. */
final class Calendar {
    static final long SECOND = 1_000_000;
    static final long DAY = 86_400 * SECOND;

    private static final int LEAP_YEAR = 2000;
    private static final int LEAP_DAY = 59;

    private final ZoneId zone;
    private final @Nullable Integer givenYear;

    /** A time near the logs. Unless {@link #yearKnown}, its year is only a place on the axis. */
    private long anchor;

    private boolean yearKnown;
    private boolean dayKnown = true;

    Calendar(List<TimedText> texts, @Nullable Integer givenYear, ZoneId zone) {
        this.zone = zone;
        this.givenYear = givenYear;
        List<Span> spans = new ArrayList<>();
        texts.forEach(text -> spans.addAll(text.spans()));
        Span yearless = firstYearless(spans);
        Long stated = statedDate(texts, spans, yearless);
        yearKnown = stated != null || givenYear != null || yearless == null;
        if (yearless != null && givenYear != null) {
            anchor = inYear(yearless.first, givenYear);
        } else if (stated != null) {
            anchor = stated;
        } else if (yearless != null) {
            anchor = inYear(yearless.first, standInYear(spans, yearless));
        } else {
            dayKnown = false;
        }
    }

    /** The first yearless span, or the first after the clock was set when the log begins before that. */
    private static @Nullable Span firstYearless(List<Span> spans) {
        Span first = null;
        for (Span span : spans) {
            if (span.kind == StampKind.YEARLESS) {
                first = first == null ? span : first;
                if (!mayBeUnset(span)) {
                    long day = span.first / DAY;
                    return day <= 2 || day >= 363 ? first : span;
                }
            }
        }
        return first;
    }

    /** A device without a saved time boots on 1 January, or on 31 December west of Greenwich. */
    private static boolean mayBeUnset(Span span) {
        return span.first / DAY == 0 || span.first / DAY == 365;
    }

    /** February gets 29 days only when the log shows that it had them. */
    private static int standInYear(List<Span> spans, Span first) {
        for (Span span : spans) {
            if (span.kind == StampKind.YEARLESS && (span.min / DAY == LEAP_DAY || span.max / DAY == LEAP_DAY)) {
                return first.first / DAY > LEAP_DAY + 183 ? LEAP_YEAR - 1 : LEAP_YEAR;
            }
        }
        return LEAP_YEAR + 2;
    }

    private @Nullable Long statedDate(List<TimedText> texts, List<Span> spans, @Nullable Span yearless) {
        List<Long> dates = new ArrayList<>();
        for (TimedText text : texts) {
            if (text.hints().reportStart != null) {
                return micros(text.hints().reportStart);
            } else if (text.hints().dumpDate != null) {
                dates.add(micros(text.hints().dumpDate));
            }
        }
        for (Span span : spans) {
            if (span.kind == StampKind.DATED || span.kind == StampKind.EPOCH) {
                dates.add(span.last + (span.kind == StampKind.EPOCH ? offsetAt(span.last) : 0));
            }
        }
        dates.sort(Comparator.reverseOrder());
        for (long date : dates) {
            // A date from another season says little about the year of a log.
            if (yearless == null || Math.abs(nearest(yearless.first, date) - date) < 45 * DAY) {
                return date;
            }
        }
        return null;
    }

    /** Gives each span of a source its local time. */
    void date(TimedText text) {
        LocalDateTime report = givenYear == null ? text.hints().reportStart : null;
        Span before = null;
        long near = anchor;
        for (Span span : text.spans()) {
            Span same = before != null && before.kind == span.kind ? before : null;
            boolean yearless = span.kind == StampKind.YEARLESS;
            boolean unset = yearless && mayBeUnset(span) && Math.abs(nearest(span.first, near) - near) > 4 * DAY;
            long wall = switch (span.kind) {
                // A bugreport's logs all precede it, even those from before the clock was set.
                case YEARLESS ->
                    report != null
                            ? nearest(span.first, micros(report) - 180 * DAY)
                            : nearest(span.first, unset ? near - 180 * DAY : near);
                case TIME_OF_DAY -> timeOfDay(span, same);
                case EPOCH -> span.first + offsetAt(span.first);
                default -> span.first;
            };
            span.toWall = wall - span.first;
            span.shown = switch (span.kind) {
                case YEARLESS -> yearKnown ? Moment.Kind.DATED : Moment.Kind.YEARLESS;
                case TIME_OF_DAY -> Moment.Kind.TIME_OF_DAY;
                case UPTIME -> Moment.Kind.UPTIME;
                default -> Moment.Kind.DATED;
            };
            near = yearless && !unset ? span.wallLast() : near;
            before = span;
        }
    }

    /** Logcat can print in any zone, as with {@code -v UTC}. Without the year, summer time cannot be told. */
    void toDeviceZone(Span span) {
        if (span.offset != null && span.shown == Moment.Kind.DATED) {
            long printed = span.offset.getTotalSeconds() * SECOND;
            span.toWall += offsetAt(span.wallFirst() - printed) - printed;
        }
    }

    private long timeOfDay(Span span, @Nullable Span before) {
        if (before == null && !dayKnown) {
            anchor = span.first + DAY;
            dayKnown = true;
        }
        long near = before == null ? anchor : before.wallLast();
        return span.first + Math.floorDiv(near - span.first + DAY / 2, DAY) * DAY;
    }

    /** Where a full date falls among logs whose year is not known. */
    long amongLogs(long wall) {
        if (yearKnown) {
            return wall;
        }
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(wall, DAY));
        return nearest((date.withYear(LEAP_YEAR).getDayOfYear() - 1) * DAY + Math.floorMod(wall, DAY), anchor);
    }

    boolean yearKnown() {
        return yearKnown;
    }

    long anchor() {
        return anchor;
    }

    long offsetAt(long epochMicros) {
        Instant instant = Instant.ofEpochSecond(epochMicros / SECOND);
        return zone.getRules().getOffset(instant).getTotalSeconds() * SECOND;
    }

    /** The local time of a yearless stamp, in the year that brings it closest to another time. */
    static long nearest(long stamp, long near) {
        int year = yearOf(near);
        long best = inYear(stamp, year);
        if (Math.abs(best - near) < 180 * DAY) {
            return best;
        }
        long other = inYear(stamp, best > near ? year - 1 : year + 1);
        return Math.abs(other - near) < Math.abs(best - near) ? other : best;
    }

    private static long inYear(long stamp, int year) {
        long missingDay = !Year.isLeap(year) && stamp / DAY > LEAP_DAY ? DAY : 0;
        return LocalDate.of(year, 1, 1).toEpochDay() * DAY + stamp - missingDay;
    }

    private static int yearOf(long wall) {
        return LocalDate.ofEpochDay(Math.floorDiv(wall, DAY)).getYear();
    }

    static long micros(LocalDateTime local) {
        return Moment.of(local, Moment.Kind.DATED).wallMicros();
    }
}
