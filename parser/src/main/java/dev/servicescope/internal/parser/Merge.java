package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.clock.CaptureClock;
import dev.servicescope.internal.parser.clock.Span;
import dev.servicescope.internal.parser.clock.TimedText;
import dev.servicescope.internal.parser.container.Storage;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.logcat.LogFormat;
import dev.servicescope.internal.parser.perfetto.PlacedTrace;
import dev.servicescope.internal.parser.perfetto.Trace;
import dev.servicescope.internal.parser.rows.ScannedText;
import dev.servicescope.internal.parser.rows.Workers;
import dev.servicescope.internal.parser.text.LineReader;
import dev.servicescope.internal.parser.text.Readers;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the readers over the scanned files, on one clock, and gathers what they find. */
final class Merge {
    private final ReadOptions options;
    private final Workers workers;
    private final List<String> warnings;
    private final InputScanner inputs;
    private final CaptureClock clock;
    private final LogIndex index;
    private final @Nullable Repeats repeats;
    private final MergedDevice device;
    private final Boots boots;
    private final List<Evidence> evidence = new ArrayList<>();
    private final IdentityHashMap<InputScanner.Text, Source> sources = new IdentityHashMap<>();
    private final UnreadText unreadText = new UnreadText();
    private List<Unread> unread = List.of();
    private final List<Source> traceSources = new ArrayList<>();

    Merge(InputScanner inputs, ReadOptions options, Workers workers, List<String> warnings) {
        this.inputs = inputs;
        this.options = options;
        this.workers = workers;
        this.warnings = warnings;
        List<ScannedText> texts = new ArrayList<>();
        List<TimedText> timings = new ArrayList<>();
        for (InputScanner.Text text : inputs.texts) {
            if (!text.searchOnly()) {
                texts.add(text.scanned());
                timings.add(text.scanned().timing());
            }
        }
        clock = new CaptureClock(timings, options.year(), options.zone(), warnings::add);
        place(texts);
        index = new LogIndex(texts);
        repeats = index.hasSeveralStreams() ? new Repeats() : null;
        device = new MergedDevice(warnings::add);
        boots = new Boots(clock, evidence, warnings::add);
    }

    private void place(List<ScannedText> texts) {
        long untimed = clock.afterEverything();
        for (ScannedText text : texts) {
            text.place(clock, untimed);
            untimed += text.lineCount();
            if (text.timing().spans().isEmpty() && text.format() != null && text.firstEntry() >= 0) {
                clock.cover(
                        text.line(text.firstEntry()).time(),
                        text.line(text.lineCount() - 1).time());
            }
        }
        for (InputScanner.Text text : inputs.texts) {
            if (text.searchOnly()) {
                // Old logs in these entries must not stretch the capture's clock, so each gets one of its own.
                List<TimedText> alone = List.of(text.scanned().timing());
                text.scanned().place(new CaptureClock(alone, options.year(), clock.zone(), warning -> {}), untimed);
            }
        }
    }

    /** Reads the file that reaches furthest back first: a later one may begin in the middle of an entry. */
    void readAll() {
        List<InputScanner.Text> order = new ArrayList<>(inputs.texts);
        order.sort(Comparator.comparingLong(Merge::start));
        IdentityHashMap<InputScanner.Text, Device> devices = new IdentityHashMap<>();
        for (InputScanner.Text text : order) {
            if (text.searchOnly()) {
                sources.put(text, new TextSource(text.scanned(), "text", 0));
            } else {
                devices.put(text, read(text));
            }
        }
        order.sort(Comparator.comparing(text -> !text.scanned().isBugreport()));
        for (InputScanner.Text text : order) {
            device.state(text.scanned().apiLevel());
            if (devices.containsKey(text)) {
                device.add(text.scanned().name(), devices.get(text));
            }
        }
    }

    /** Comes after the text, by whose evidence a trace is aligned when the zone is unknown. */
    void addTraces() {
        for (Trace trace : inputs.traces) {
            ZoneId zone = device.merged(null, clock.zone()).zone();
            PlacedTrace placed = trace.placeOn(clock, zone, List.copyOf(evidence));
            LoggedTwice logged = new LoggedTwice(evidence);
            placed.evidence().stream().filter(each -> !logged.holds(each)).forEach(evidence::add);
            warnings.addAll(placed.warnings());
            device.add(placed.source().name(), placed.device());
            traceSources.add(placed.source());
            clock.cover(placed.start(), placed.end());
        }
    }

    /** Comes last, since any source may hold the report of a failure that another only mentions. */
    void listUnread() {
        unread = unreadText.list(evidence);
        for (Unread each : unread) {
            warnings.add(each.why());
        }
    }

    private static long start(InputScanner.Text text) {
        long start = Long.MAX_VALUE;
        for (Span span : text.scanned().timing().spans()) {
            start = Math.min(start, span.earliest().micros());
        }
        return start;
    }

    private Device read(InputScanner.Text file) {
        ScannedText text = file.scanned();
        LineReader reader = Readers.forSource(text.name(), clock);
        int[] unrecognised = {text.strayLines()};
        List<Quote> firstUnrecognised = new ArrayList<>();
        text.forEachWanted(workers, line -> {
            if (!isRepeat(text, line)
                    && !reader.read(line)
                    && text.needsReader(line.quote().row())) {
                unrecognised[0]++;
                if (firstUnrecognised.isEmpty()) {
                    firstUnrecognised.add(line.quote());
                }
            }
        });
        LineReader.Result result = reader.finish();
        evidence.addAll(result.evidence());
        warnings.addAll(result.warnings());
        boots.read(text);
        String format = format(text, result);
        if (format != null) {
            inputs.recognition.recognised(text.name());
            warnings.addAll(text.warnings());
            unreadText.lost(inputs.losses.get(text.name()));
        }
        // Beside a bugreport's own text lie dozens of vendors' files that nobody expects to be read.
        if (text.isBugreport() || !inputs.recognition.holdsBugreport(file.input())) {
            unreadText.add(result);
            if (format != null && !firstUnrecognised.isEmpty()) {
                int understood = text.entries() + text.textLines() - unrecognised[0];
                unreadText.notUnderstood(unrecognised[0], understood, firstUnrecognised.get(0));
            }
        }
        if (format != null || options.everyText()) {
            sources.put(file, new TextSource(text, format == null ? "text" : format, unrecognised[0]));
        }
        return result.device();
    }

    private boolean isRepeat(ScannedText text, Line line) {
        LogHeader header = line.header();
        return repeats != null
                && header != null
                && line.time().timed()
                && repeats.seenBefore(line, header, text.span(line.quote().row()).stream());
    }

    /** A dump with a few log lines in it is still a dump, and a log with a pasted stack is still a log. */
    private static @Nullable String format(ScannedText text, LineReader.Result result) {
        boolean mostlyLog = text.isBugreport() || text.entries() * 10L >= text.lineCount();
        if (text.format() != null && (mostlyLog || result.format() == null)) {
            return text.format();
        }
        return result.format() != null || result.evidence().isEmpty() ? result.format() : LogFormat.TAG.label();
    }

    Capture capture(Storage storage) {
        List<Source> listed = new ArrayList<>();
        for (InputScanner.Text text : inputs.texts) {
            if (sources.containsKey(text)) {
                listed.add(sources.get(text));
            }
        }
        listed.addAll(traceSources);
        boots.addLimits();
        evidence.sort(Comparator.comparing(Evidence::time));
        return new MergedCapture(
                List.copyOf(listed),
                Collections.unmodifiableList(evidence),
                device.merged(options.apiLevel(), clock.zone()),
                clock,
                List.copyOf(warnings),
                unread,
                index,
                storage);
    }
}
