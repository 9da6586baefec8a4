package dev.servicescope.internal.oracle;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.replay.history.ServiceState;
import dev.servicescope.internal.replay.history.ServiceState.Fact;
import dev.servicescope.internal.replay.scenario.Scenario;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Lets Android live through random histories, gives the analyzer only the text that a device would leave, and scores
 * the state it rebuilds against Android's own records.
 */
final class Reconstruction {
    /** What a record truly held at one moment. */
    private record Truth(
            String component, int user, Integer pid, boolean started, boolean foreground, Set<String> connections) {}

    /** Counts for one kind of input and moment. */
    static final class Score {
        int observed;
        int observedRight;
        int inferred;
        int inferredRight;
        int records;
        int recordsFound;
        int connections;
        int connectionsFound;
        /** By kind of fact: how many were wrong, and the shortest input that shows one. */
        final Map<String, Integer> wrong = new TreeMap<>();

        final Map<String, String> examples = new TreeMap<>();

        @Override
        public String toString() {
            return String.join(
                    " | ",
                    share(observedRight, observed),
                    share(inferredRight, inferred),
                    share(recordsFound, records),
                    share(connectionsFound, connections));
        }

        private static String share(int part, int whole) {
            return whole == 0
                    ? "none"
                    : String.format(Locale.ROOT, "%.1f%% of %,d", Math.floor(1000.0 * part / whole) / 10, whole);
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
        List<String> lines = new ArrayList<>(RandomScenario.lines(android.api, seed));
        int keptCalls = 5 + Math.floorMod(seed * 7, RandomScenario.CALLS - 5);
        lines.subList(lines.size() - 1 - RandomScenario.CALLS + keptCalls, lines.size())
                .clear();
        String lastTime = lines.get(lines.size() - 1).split(" ", -1)[1];
        lines.add("until " + lastTime + "15s");
        Scenario scenario = Scenario.parse(String.join("\n", lines));
        Rules rules = scenario.rules(android.api);
        NavigableMap<Long, List<Truth>> truths = new TreeMap<>();
        List<Lockstep> made = new ArrayList<>();
        scenario.run(rules, (apps, listener) -> {
            Lockstep sides = new Lockstep(android, rules, apps, listener, new Coverage());
            sides.real.log.kept = true;
            sides.beforeMove = nextMs -> truths.put((sides.real.nowMs() + nextMs) / 2, truth(sides.real));
            made.add(sides);
            return sides;
        });
        RealSystem real = made.get(0).real;
        // The dump's time is printed in whole seconds, so take it at one, with no timer due on the way.
        long dumpMs = real.nowMs() / 1000 * 1000 + 1000;
        while (made.get(0).nextDueMs() <= dumpMs) {
            made.get(0).advanceTo(dumpMs);
        }
        real.runUntil(dumpMs, dumpMs);
        real.log.text(4, "dumpstate", "begin");
        String log =
                header(dumpMs) + "------ SYSTEM LOG (logcat -b all -v threadtime -v year -d *:v) ------\n" + real.log;
        String dump = "------ DUMPSYS (/system/bin/dumpsys) ------\nDUMP OF SERVICE activity:\n" + real.dump()
                + "--------- 0.001s was the duration of dumpsys activity, ending at: "
                + DeviceLog.stamp(dumpMs).substring(0, 19) + "\n";
        score(log, Map.of(logsAlone, truths), lines);
        score(log + dump, Map.of(beforeDump, truths, atDump, Collections.singletonMap(null, truth(real))), lines);
    }

    private String header(long dumpMs) {
        return "========================================================\n== dumpstate: "
                + DeviceLog.stamp(dumpMs).substring(0, 19)
                + "\n========================================================\n\n------ SYSTEM PROPERTIES (getprop) ------\n"
                + "[ro.build.version.sdk]: [" + android.api + "]\n";
    }

    private static List<Truth> truth(RealSystem real) {
        List<Truth> truths = new ArrayList<>();
        for (Object record : real.liveRecords()) {
            RealProcesses.Proc host = real.processes.find(proc -> proc.record == Mirror.get(record, "app"));
            truths.add(new Truth(
                    (String) Mirror.call(Mirror.get(record, "name"), "flattenToString"),
                    Mirror.number(record, "userId"),
                    host == null ? null : host.pid,
                    Mirror.is(record, "startRequested"),
                    Mirror.is(record, "isForeground"),
                    Views.connections(record).stream()
                            .map(each -> Integer.toHexString(each.hashCode()))
                            .collect(Collectors.toSet())));
        }
        return truths;
    }

    /** A null moment stands for that of the dump. */
    private void score(String text, Map<Score, Map<Long, List<Truth>>> moments, List<String> scenario)
            throws IOException {
        Input input =
                new Input.Streamed("history.txt", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        try (Capture capture =
                CaptureReader.read(List.of(input), ReadOptions.defaults().withThreads(1))) {
            History history = History.replay(
                    capture.evidence(), capture.device(), capture.clock().end());
            moments.forEach((score, truths) -> truths.forEach((ms, truth) -> {
                Moment moment =
                        ms == null ? history.defaultMoment() : capture.clock().parse(DeviceLog.stamp(ms));
                compare(
                        score,
                        history.stateAt(moment),
                        truth,
                        claim -> "# At " + moment.text() + ": " + claim + "\n# Truth: " + truth + "\n# "
                                + String.join("\n# ", scenario) + "\n" + text);
            }));
        }
    }

    private static void compare(
            Score score, List<ServiceState> claims, List<Truth> truths, UnaryOperator<String> example) {
        List<Truth> unmatched = new ArrayList<>(truths);
        score.records += truths.size();
        truths.forEach(truth -> score.connections += truth.connections().size());
        for (ServiceState claim : claims) {
            ServiceLife life = claim.life();
            Truth truth = unmatched.stream()
                    .filter(each -> each.component().equals(String.valueOf(life.component()))
                            && (life.user() == null || life.user() == each.user()))
                    .findFirst()
                    .orElse(null);
            boolean observed = claim.basis() == Basis.OBSERVED;
            Function<Object, Supplier<String>> says =
                    value -> () -> example.apply(life.displayName() + " u" + life.user() + " " + value);
            fact(score, "alive", observed, truth != null, says.apply("is alive"));
            if (truth == null) {
                continue;
            }
            unmatched.remove(truth);
            score.recordsFound++;
            Object[][] facts = {
                {Fact.PID, claim.pid(), truth.pid()},
                {Fact.STARTED, claim.started(), truth.started()},
                {Fact.FOREGROUND, claim.foreground(), truth.foreground()}
            };
            for (Object[] each : facts) {
                if (each[1] != null) {
                    fact(
                            score,
                            each[0].toString().toLowerCase(Locale.ROOT),
                            observed && !claim.inferred().contains(each[0]),
                            each[1].equals(each[2]),
                            says.apply(each[0] + "=" + each[1]));
                }
            }
            int unnamedLeft = truth.connections().size();
            for (ServiceState.Connection connection : claim.connections()) {
                boolean right = unnamedLeft > 0
                        && (connection.record() == null || truth.connections().contains(connection.record()));
                unnamedLeft -= right ? 1 : 0;
                score.connectionsFound += right ? 1 : 0;
                fact(
                        score,
                        "connection",
                        connection.basis() == Basis.OBSERVED,
                        right,
                        says.apply("has connection " + connection.record()));
            }
        }
    }

    private static void fact(Score score, String name, boolean observed, boolean right, Supplier<String> example) {
        if (observed) {
            score.observed++;
            score.observedRight += right ? 1 : 0;
        } else {
            score.inferred++;
            score.inferredRight += right ? 1 : 0;
        }
        if (!right) {
            String kind = (observed ? "observed-" : "inferred-") + name;
            score.wrong.merge(kind, 1, Integer::sum);
            score.examples.merge(kind, example.get(), (old, other) -> other.length() < old.length() ? other : old);
        }
    }
}
