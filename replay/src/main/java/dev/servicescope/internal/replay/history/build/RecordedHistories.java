package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.ClockSet;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.RecordedEvent;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Merges the battery history, the job history and the usage events: each happening once, on the clock of the log. */
final class RecordedHistories {
    /**
     * @param repeats the other lines of these histories that report it
     * @param logged the log reports it too, at this very moment
     */
    record Merged(RecordedEvent event, List<Quote> repeats, boolean logged) implements ReplayOrder.Step {
        @Override
        public Moment time() {
            return event.time();
        }

        @Override
        public Quote quote() {
            return event.quote();
        }
    }

    /** Readings of the clock are cut to the second, and the usage events ignore small changes of it. */
    private static final long CLOCK_ERROR_MS = 5_000;

    private static final long JOB_SPREAD_MS = 200;
    private static final long USAGE_SPREAD_MS = 1_100;
    private static final long USAGE_KEPT_MS = 86_400_000;

    private final Map<RecordedEvent.Book, List<RecordedEvent>> books = new EnumMap<>(RecordedEvent.Book.class);
    private final List<ClockSet> clockSets = new ArrayList<>();
    private final List<Merged> merged = new ArrayList<>();

    private RecordedHistories() {}

    static List<Merged> in(List<Evidence> evidence) {
        RecordedHistories histories = new RecordedHistories();
        for (Evidence item : evidence) {
            if (item instanceof RecordedEvent entry) {
                histories
                        .books
                        .computeIfAbsent(entry.book(), book -> new ArrayList<>())
                        .add(entry);
            } else if (item instanceof ClockSet set) {
                histories.clockSets.add(set);
            }
        }
        if (!histories.books.isEmpty()) {
            List<RecordedEvent> battery =
                    new BatteryDating(evidence).refine(histories.book(RecordedEvent.Book.BATTERY_HISTORY));
            histories.mergeJobs(battery);
            histories.mergeUsage(battery, evidence);
        }
        return histories.merged;
    }

    /** Two bugreports of one device repeat each other's histories. Where they overlap, the later one is taken. */
    private List<RecordedEvent> book(RecordedEvent.Book book) {
        Map<String, List<RecordedEvent>> bySource = new LinkedHashMap<>();
        books.getOrDefault(book, List.of())
                .forEach(entry -> bySource.computeIfAbsent(entry.quote().source(), source -> new ArrayList<>())
                        .add(entry));
        List<List<RecordedEvent>> copies = new ArrayList<>(bySource.values());
        copies.sort(Comparator.comparing(copy -> copy.get(copy.size() - 1).time()));
        List<RecordedEvent> all = new ArrayList<>();
        for (List<RecordedEvent> copy : copies) {
            all.removeIf(entry -> entry.time().compareTo(copy.get(0).time().plusMillis(-USAGE_SPREAD_MS)) >= 0);
            all.addAll(copy);
        }
        return all;
    }

    private void mergeJobs(List<RecordedEvent> battery) {
        List<RecordedEvent> jobs = book(RecordedEvent.Book.JOB_HISTORY);
        long errorMs = errorOf(jobs) + errorOf(battery);
        List<Twins.@Nullable Happening> twins = Twins.of(
                byName(jobs),
                byName(only(battery, RecordedEvent.What.JOB)),
                ahead -> fitsClock(ahead, errorMs),
                JOB_SPREAD_MS);
        Set<Quote> repeated = quotesOf(twins);
        battery.stream()
                .filter(entry -> entry.what() != RecordedEvent.What.JOB || !repeated.contains(entry.quote()))
                .forEach(entry -> merged.add(new Merged(entry, List.of(), false)));
        List<Moment> times = place(jobs, twins);
        for (int index = 0; index < jobs.size(); index++) {
            Twins.Happening twin = twins.get(index);
            merged.add(new Merged(
                    jobs.get(index).at(times.get(index)), twin == null ? List.of() : List.of(twin.quote()), false));
        }
    }

    /** The battery history names only the package, and the event log exists only from Android 13. */
    private void mergeUsage(List<RecordedEvent> battery, List<Evidence> evidence) {
        List<RecordedEvent> usage = book(RecordedEvent.Book.USAGE_EVENTS);
        LongPredicate plausible = ahead -> battery.isEmpty() || fitsClock(ahead, errorOf(battery));
        List<Twins.Happening> entries = usage.stream()
                .map(entry -> happening(entry, String.valueOf(entry.service())))
                .toList();
        List<Twins.Happening> log = loggedForegrounds(evidence);
        List<Twins.@Nullable Happening> inLog = Twins.of(entries, log, plausible, USAGE_SPREAD_MS);
        List<Twins.@Nullable Happening> inBattery = Twins.of(
                byName(usage),
                byName(only(battery, RecordedEvent.What.FOREGROUND_SERVICE)),
                plausible,
                USAGE_SPREAD_MS);
        List<Twins.@Nullable Happening> best = new ArrayList<>();
        for (int index = 0; index < usage.size(); index++) {
            best.add(inLog.get(index) != null ? inLog.get(index) : inBattery.get(index));
        }
        List<Moment> times = place(usage, best);
        Set<Quote> repeated = quotesOf(inLog);
        List<Twins.Happening> unrepeated = new ArrayList<>(
                log.stream().filter(line -> !repeated.contains(line.quote())).toList());
        for (int index = 0; index < usage.size(); index++) {
            Twins.Happening line = best.get(index) != null
                    ? inLog.get(index)
                    : takeEarlier(unrepeated, entries.get(index).key(), times.get(index));
            Twins.Happening twin = inBattery.get(index);
            merged.add(new Merged(
                    usage.get(index).at(line == null ? times.get(index) : line.time()),
                    twin == null ? List.of() : List.of(twin.quote()),
                    line != null));
        }
    }

    /** What happens before the user unlocks the device is recorded with the time of the unlocking. */
    private static Twins.@Nullable Happening takeEarlier(List<Twins.Happening> lines, String key, Moment time) {
        int first = BinarySearch.countThrough(lines, Twins.Happening::time, time.plusMillis(-USAGE_KEPT_MS));
        for (int index = first; index < lines.size() && lines.get(index).time().compareTo(time) <= 0; index++) {
            if (lines.get(index).key().equals(key)) {
                return lines.remove(index);
            }
        }
        return null;
    }

    private static long errorOf(List<RecordedEvent> book) {
        return book.isEmpty() ? 0 : book.get(0).dating().errorMs();
    }

    private boolean fitsClock(long aheadMs, long errorMs) {
        long most = CLOCK_ERROR_MS + errorMs;
        for (ClockSet set : clockSets) {
            if (aheadMs <= set.aheadMs() + most && aheadMs >= set.aheadMs() - set.errorMs() - most) {
                return true;
            }
        }
        return Math.abs(aheadMs) <= most;
    }

    /** An entry takes its twin's time. One with no twin is moved as the nearest that has one, and stays in order. */
    private static List<Moment> place(List<RecordedEvent> entries, List<Twins.@Nullable Happening> twins) {
        TreeMap<Long, Moment> twinTimes = new TreeMap<>();
        for (int index = 0; index < entries.size(); index++) {
            Twins.Happening twin = twins.get(index);
            if (twin != null) {
                twinTimes.put(entries.get(index).time().micros(), twin.time());
            }
        }
        List<Moment> times = new ArrayList<>();
        for (int index = 0; index < entries.size(); index++) {
            Moment own = entries.get(index).time();
            Map.Entry<Long, Moment> before = twinTimes.floorEntry(own.micros());
            Map.Entry<Long, Moment> after = twinTimes.ceilingEntry(own.micros());
            Map.Entry<Long, Moment> nearest =
                    after == null || (before != null && own.micros() - before.getKey() < after.getKey() - own.micros())
                            ? before
                            : after;
            Twins.Happening twin = twins.get(index);
            Moment moved = nearest == null ? own : nearest.getValue().plusMicros(own.micros() - nearest.getKey());
            times.add(twin != null ? twin.time() : Moment.later(index == 0 ? null : times.get(index - 1), moved));
        }
        return times;
    }

    private static List<Twins.Happening> loggedForegrounds(List<Evidence> evidence) {
        List<Twins.Happening> lines = new ArrayList<>();
        for (Evidence item : evidence) {
            boolean begins = item instanceof ServiceEvidence.ForegroundEntered;
            if (item instanceof ServiceEvidence line
                    && (begins || line instanceof ServiceEvidence.ForegroundLeft)
                    && line.time().timed()) {
                String key = key(
                        Objects.requireNonNullElse(line.service().user(), 0),
                        begins ? RecordedEvent.Edge.BEGINS : RecordedEvent.Edge.ENDS,
                        String.valueOf(line.service().component()));
                lines.add(new Twins.Happening(key, line.time(), line.quote()));
            }
        }
        return lines;
    }

    private static List<RecordedEvent> only(List<RecordedEvent> entries, RecordedEvent.What what) {
        return entries.stream().filter(entry -> entry.what() == what).toList();
    }

    private static List<Twins.Happening> byName(List<RecordedEvent> entries) {
        return entries.stream()
                .map(entry -> happening(
                        entry,
                        entry.what() == RecordedEvent.What.JOB && entry.service() != null
                                ? entry.service().toString()
                                : entry.name()))
                .toList();
    }

    private static Twins.Happening happening(RecordedEvent entry, String subject) {
        return new Twins.Happening(key(entry.user(), entry.edge(), subject), entry.time(), entry.quote());
    }

    private static String key(int user, RecordedEvent.Edge edge, String subject) {
        return user + " " + edge + " " + subject;
    }

    private static Set<Quote> quotesOf(List<Twins.@Nullable Happening> twins) {
        return twins.stream()
                .filter(Objects::nonNull)
                .map(Twins.Happening::quote)
                .collect(Collectors.toSet());
    }
}
