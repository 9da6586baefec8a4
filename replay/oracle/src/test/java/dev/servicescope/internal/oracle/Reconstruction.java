package dev.servicescope.internal.oracle;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.build.Replay;
import dev.servicescope.internal.replay.scenario.Scenario;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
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

        Lockstep follow(Lockstep made) {
            sides = made;
            made.real.log.kept = true;
            made.real.log.onLine = this::glance;
            made.afterCall = this::glance;
            // Each stretch of rest is sampled where it begins, which is when lines are written, and in its middle.
            made.beforeMove = nextMs -> {
                glance();
                samples.put((made.real.nowMs() + nextMs) / 2, atRest());
                samples.put(made.real.nowMs(), new Truth.Sample(Truth.live(made.real), Set.copyOf(thisMillisecond)));
                thisMillisecond.clear();
            };
            return made;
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

    void measure(long seed) throws IOException {
        List<String> lines = cutShort(
                RandomScenario.lines(android.api, seed), 5 + Math.floorMod(seed * 7, RandomScenario.CALLS - 5));
        Scenario scenario = Scenario.parse(String.join("\n", lines));
        Rules rules = scenario.rules(android.api);
        Recording recording = new Recording();
        try {
            scenario.run(
                    rules,
                    (apps, listener) -> recording.follow(new Lockstep(android, rules, apps, listener, new Coverage())));
        } catch (Mirror.Thrown thrown) {
            if (android.isKnownCrash(thrown)) {
                return;
            }
            throw thrown;
        }

        // A dump's time is printed in whole seconds, so it is taken at one.
        RealSystem real = recording.sides.real;
        long dumpMs = real.nowMs() / 1000 * 1000 + 1000;
        real.runUntil(dumpMs, dumpMs);
        real.log.text(4, "dumpstate", "begin");
        String second = DeviceLog.stamp(dumpMs).substring(0, 19);
        String rule = "=".repeat(56) + "\n";
        String log = rule + "== dumpstate: " + second + "\n" + rule
                + "\n------ SYSTEM PROPERTIES (getprop) ------\n[ro.build.version.sdk]: [" + android.api + "]\n"
                + "------ SYSTEM LOG (logcat -b all -v threadtime -v year -d *:v) ------\n" + real.log;
        String dump = "------ DUMPSYS (/system/bin/dumpsys) ------\nDUMP OF SERVICE activity:\n" + real.dump()
                + "--------- 0.001s was the duration of dumpsys activity, ending at: " + second + "\n";
        score(log, lines, recording, logsAlone);
        score(log + dump, lines, recording, beforeDump);
    }

    /** Ends a scenario soon after one of its calls, so that the dump finds work in progress. */
    private static List<String> cutShort(List<String> scenario, int calls) {
        List<String> lines = new ArrayList<>(scenario.subList(0, scenario.size() - 1 - RandomScenario.CALLS + calls));
        lines.add("until " + lines.get(lines.size() - 1).split(" ", -1)[1] + "15s");
        return lines;
    }

    private void score(String text, List<String> scenario, Recording recording, Score score) throws IOException {
        Input input =
                new Input.Streamed("history.txt", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        String source = "\n# " + String.join("\n# ", scenario) + "\n" + text;
        try (Capture capture =
                CaptureReader.read(List.of(input), ReadOptions.defaults().withThreads(1))) {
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
