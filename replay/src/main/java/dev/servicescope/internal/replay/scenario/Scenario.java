package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.Apps;
import dev.servicescope.internal.replay.engine.Engine;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.SystemServer;
import dev.servicescope.internal.replay.engine.VirtualClock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A parsed scenario. */
public final class Scenario {
    /** The largest scenario, in characters. */
    public static final int SIZE_LIMIT = 4 << 20;

    record Call(long atMs, String text, Consumer<Simulation> action) {}

    final Map<String, DeclaredApp> apps = new LinkedHashMap<>();
    final Map<Component, DeclaredService> services = new LinkedHashMap<>();
    final List<Call> calls = new ArrayList<>();

    @Nullable
    Long untilMs;

    private final Map<String, String> settings = new HashMap<>();
    private @Nullable Integer api;

    private Scenario() {}

    /** @throws ScenarioException at the first mistake */
    public static Scenario parse(String text) {
        if (text.length() > SIZE_LIMIT) {
            throw new ScenarioException("the scenario is over the size limit of " + (SIZE_LIMIT >> 20) + " MiB");
        }
        Scenario scenario = new Scenario();
        CallReader reader = new CallReader();
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            LineTokens line = new LineTokens(++number, lines.next());
            if (!line.blank()) {
                scenario.read(line, reader);
                line.end();
            }
        }
        reader.end();
        if (scenario.calls.isEmpty()) {
            throw new ScenarioException(
                    "line " + Math.max(1, number)
                            + ": expected a call such as \"at 0s com.shop startService com.shop/.Sync\", but the scenario ends");
        }
        scenario.calls.sort(Comparator.comparingLong(Call::atMs));
        return scenario;
    }

    /** The level that the scenario names, else the newest. */
    public int api() {
        return api == null ? Rules.NEWEST_API : api;
    }

    /** That level's rules, with the scenario's settings. */
    public Rules rules(int level) {
        return Rules.of(level, settings);
    }

    /** @throws ScenarioException past the limit on steps */
    public List<SimulationStep> run(int level) {
        Rules rules = rules(level);
        return run(rules, (apps, listener) -> new Engine(rules, new VirtualClock(0), apps, listener));
    }

    /** Plays the scenario against any system whose clock starts at 0, such as an engine that a test watches. */
    public List<SimulationStep> run(Rules rules, BiFunction<Apps, Consumer<Event>, SystemServer> system) {
        return run(rules, system, (step, process) -> {});
    }

    /** @param watcher told of each step as it happens, with the process that it ran in */
    public List<SimulationStep> run(
            Rules rules,
            BiFunction<Apps, Consumer<Event>, SystemServer> system,
            BiConsumer<SimulationStep, @Nullable ProcessRecord> watcher) {
        return new Simulation(this, rules, system, watcher).play();
    }

    private void read(LineTokens line, CallReader reader) {
        String keywords = "a line that starts with service, app, api, setting, at or until";
        String keyword = line.next(keywords);
        switch (keyword) {
            case "service" -> {
                DeclaredService service = DeclaredService.read(line);
                once(line, services.put(service.info().component(), service), "each service");
            }
            case "app" -> {
                DeclaredApp app = DeclaredApp.read(line);
                once(line, apps.put(app.packageName(), app), "each app");
            }
            case "api" -> {
                once(line, api, "api");
                api = line.number(line.next("an API level"), Rules.OLDEST_API, Rules.NEWEST_API);
            }
            case "setting" -> Rules.settingKeys().forEach(key -> readSetting(line, key));
            case "until" -> {
                once(line, untilMs, "until");
                untilMs = line.duration(line.next("a time such as 60s"));
            }
            case "at" ->
                calls.add(new Call(line.duration(line.next("a time such as 5s")), line.textFrom(2), reader.read(line)));
            default -> throw line.expected(keywords, keyword);
        }
    }

    private void readSetting(LineTokens line, String key) {
        String value = line.option(key);
        if (value == null) {
            return;
        }
        if (key.endsWith("low_ram") || key.startsWith("enable_")) {
            line.oneOf(value, Map.of("true", true, "false", false));
        } else {
            line.number(value, 0, 999_999_999);
        }
        settings.put(key, value);
    }

    private static void once(LineTokens line, @Nullable Object earlier, String what) {
        if (earlier != null) {
            throw line.expected(what + " to be declared once", line.textFrom(0));
        }
    }
}
