package dev.servicescope.internal.oracle;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.scenario.Scenario;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A random history that Android has lived through, and the text that a device would leave of it. */
record RecordedRun(List<String> scenario, RealSystem real) {
    /** Null when Android itself did not survive the scenario. */
    static RecordedRun of(Android android, List<String> lines, Consumer<Lockstep> watcher) {
        Scenario scenario = Scenario.parse(String.join("\n", lines));
        Rules rules = scenario.rules(android.api);
        try {
            scenario.run(rules, (apps, listener) -> {
                Lockstep sides = new Lockstep(android, rules, apps, listener, new Coverage());
                sides.real.log.kept = true;
                watcher.accept(sides);
                return sides;
            });
        } catch (Mirror.Thrown thrown) {
            if (android.isKnownCrash(thrown)) {
                return null;
            }
            throw thrown;
        }
        // A dump's time is printed in whole seconds, so it is taken at one.
        RealSystem real = android.system;
        long dumpMs = real.nowMs() / 1000 * 1000 + 1000;
        real.runUntil(dumpMs, dumpMs);
        real.log.text(4, "dumpstate", "begin");
        return new RecordedRun(lines, real);
    }

    /** The head of a bugreport: the API level and every buffer of the log. */
    String log() {
        String rule = "=".repeat(56) + "\n";
        return rule + "== dumpstate: " + second() + "\n" + rule
                + "\n------ SYSTEM PROPERTIES (getprop) ------\n[ro.build.version.sdk]: [" + real.android.api + "]\n"
                + "------ SYSTEM LOG (logcat -b all -v threadtime -v year -d *:v) ------\n" + real.log;
    }

    /** What a plain {@code adb logcat} shows: no event log, and no API level. */
    String logcat() {
        return real.log
                .toString()
                .lines()
                .filter(line -> !line.contains(" I am_"))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    String dump() {
        return "------ DUMPSYS (/system/bin/dumpsys) ------\nDUMP OF SERVICE activity:\n" + real.dump()
                + "--------- 0.001s was the duration of dumpsys activity, ending at: " + second() + "\n";
    }

    /** An input under its scenario, to show a wrong answer by. */
    String source(String text) {
        return "\n# " + String.join("\n# ", scenario) + "\n" + text;
    }

    static Capture read(String text) {
        Input input =
                new Input.Streamed("history.txt", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        return CaptureReader.read(List.of(input), ReadOptions.defaults().withThreads(1));
    }

    private String second() {
        return DeviceLog.stamp(real.nowMs()).substring(0, 19);
    }
}
