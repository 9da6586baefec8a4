package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import dev.servicescope.internal.parser.text.LineReader;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that ServiceScope needs of a trace, still on the trace's own clock. */
public final class Trace {
    private final String name;
    private final String format;
    private final TraceFacts facts;
    private final List<SystemCall> calls;
    private final AppSlices apps;
    private final List<TracedAnr> anrs;
    private final List<TracedLog> log;
    private final List<ThreadTime> mainThreads;
    private final List<String> warnings;

    Trace(String name, TraceProcessor processor) {
        this.name = name;
        format = processor.format();
        facts = TraceFacts.read(processor);
        calls = SystemCalls.read(processor);
        apps = AppSlices.read(processor, calls);
        anrs = TracedAnr.read(processor);
        log = TracedLog.read(processor);
        MainThreads threads = MainThreads.read(
                processor,
                anrs.stream().map(TracedAnr::pid).filter(Objects::nonNull).collect(Collectors.toSet()),
                apps.messages().stream()
                        .map(message -> message.slice.thread().pid())
                        .collect(Collectors.toSet()),
                facts.end(),
                MainThreads.ROW_BUDGET);
        mainThreads = threads.threads();
        warnings = new ArrayList<>(processor.warnings());
        warnings.addAll(threads.warnings());
        if (log.size() >= TracedLog.LIMIT) {
            warnings.add("only the first " + TracedLog.LIMIT + " entries of the trace's log were read");
        }
        if (calls.isEmpty() && apps.messages().isEmpty() && anrs.isEmpty()) {
            warnings.add("the trace shows no service; if one ran, record again with the atrace category 'am'");
        }
    }

    /**
     * @param zone the device's, where the user or a bugreport tells it
     * @param logged the evidence of the capture's other sources, by which the clocks are matched when the zone is not told
     */
    public PlacedTrace placeOn(Clock clock, @Nullable ZoneId zone, List<Evidence> logged) {
        ClockAlignment alignment =
                ClockAlignment.of(facts, clock, zone, ClockAlignment.anchors(apps.appStarts(), anrs, logged));
        Placement placement = new Placement(name, alignment.start(), facts.start());
        TraceSource source = new TraceSource(format, log, placement);
        LineReader.Result lines = source.read(clock);

        List<Evidence> evidence = new ArrayList<>(lines.evidence());
        calls.forEach(call -> evidence.add(call.place(placement)));
        for (Slice start : apps.appStarts()) {
            TracedThread thread = start.thread();
            evidence.add(new TraceEvidence.AppStart(
                    placement.originOf(start), thread.pid(), thread.process(), start.durationMicros()));
        }
        apps.messages().forEach(message -> evidence.add(message.place(placement)));
        anrs.forEach(anr -> evidence.add(anr.place(placement)));
        mainThreads.forEach(thread -> evidence.add(thread.place(placement)));
        evidence.sort(Comparator.comparing(Evidence::time));

        List<String> told = new ArrayList<>(lines.warnings());
        Stream.concat(warnings.stream(), Stream.ofNullable(alignment.warning()))
                .forEach(warning -> told.add(name + ": " + warning));
        return new PlacedTrace(
                source, evidence, facts.device(lines.device()), told, alignment.start(), placement.at(facts.end()));
    }
}
