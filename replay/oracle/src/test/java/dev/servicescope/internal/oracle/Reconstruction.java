package dev.servicescope.internal.oracle;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.build.Replay;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * Lets Android live through random histories, gives the analyzer only the text that a device would leave, and scores
 * the state it rebuilds against Android's own records.
 */
final class Reconstruction {
    /** One history, as it is recorded. */
    private static final class Recording {
        final NavigableMap<Long, Truth.Sample> samples = new TreeMap<>();
        final Set<Truth> thisMillisecond = new HashSet<>();
        Lockstep sides;

        void follow(Lockstep made) {
            sides = made;
            made.real.log.onLine = this::glance;
            made.afterCall = this::glance;
            // Each stretch of rest is sampled where it begins, which is when lines are written, and in its middle.
            made.beforeMove = nextMs -> {
                glance();
                samples.put((made.real.nowMs() + nextMs) / 2, atRest());
                samples.put(made.real.nowMs(), new Truth.Sample(Truth.live(made.real), Set.copyOf(thisMillisecond)));
                thisMillisecond.clear();
            };
        }

        void glance() {
            thisMillisecond.addAll(Truth.liveOrDestroying(sides.real));
        }

        Truth.Sample atRest() {
            return new Truth.Sample(Truth.live(sides.real), Set.copyOf(Truth.liveOrDestroying(sides.real)));
        }
    }

    final Score logsAlone = new Score();
    final Score beforeDump = new Score();
    final Score atDump = new Score();
    private final Android android;

    Reconstruction(Android android) {
        this.android = android;
    }

    void measure(long seed) {
        List<String> lines = cutShort(
                RandomScenario.lines(android.api, seed), 5 + Math.floorMod(seed * 7, RandomScenario.CALLS - 5));
        Recording recording = new Recording();
        RecordedRun run = RecordedRun.of(android, lines, recording::follow);
        if (run != null) {
            score(run.log(), run, recording, logsAlone);
            score(run.log() + run.dump(), run, recording, beforeDump);
        }
    }

    /** Ends a scenario soon after one of its calls, so that the dump finds work in progress. */
    private static List<String> cutShort(List<String> scenario, int calls) {
        List<String> lines = new ArrayList<>(scenario.subList(0, scenario.size() - 1 - RandomScenario.CALLS + calls));
        lines.add("until " + lines.get(lines.size() - 1).split(" ", -1)[1] + "15s");
        return lines;
    }

    private void score(String text, RecordedRun run, Recording recording, Score score) {
        String source = run.source(text);
        try (Capture capture = RecordedRun.read(text)) {
            History history = Replay.run(capture);
            recording.samples.forEach(
                    (ms, sample) -> add(score, history, capture.clock().parse(DeviceLog.stamp(ms)), sample, source));
            if (score == beforeDump) {
                add(atDump, history, history.defaultMoment(), recording.atRest(), source);
            }
        }
    }

    private static void add(Score score, History history, Moment moment, Truth.Sample sample, String source) {
        score.add(
                history.stateAt(moment),
                sample,
                claim -> "# At " + moment.text() + ": " + claim + "\n# Truth: " + sample.live() + source);
    }
}
