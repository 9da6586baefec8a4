package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a service finding as a scenario that the engine plays to the same failure. */
public final class ScenarioExport {
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w$]*+(?:\\.[A-Za-z_][\\w$]*+)*+");
    /** Another app: its call starts the service's process cold, and it can be in the background on its own. */
    private static final String OUTSIDER = "com.example.caller";

    private static final long MARGIN_MS = 15_000;

    private final Finding finding;
    private final Mechanism mechanism;
    private final Rules rules;
    private final String app;
    private final String service;
    private final List<String> notes = new ArrayList<>();
    private final List<String> declarations = new ArrayList<>();
    private final List<String> calls = new ArrayList<>();
    private long untilMs = 60_000;

    private ScenarioExport(Finding finding, Device device) {
        this.finding = finding;
        mechanism = finding.explanation().mechanism();
        rules = Rules.of(apiFor(finding, device), device.settings());
        Component named = finding.component();
        boolean usable = named != null
                && NAME.matcher(named.packageName()).matches()
                && NAME.matcher(named.className()).matches();
        app = named != null && usable ? named.packageName() : "com.example.app";
        // A leak's component is the client, and no line names the service that it had bound.
        boolean client = finding.kind() == Kind.CONNECTION_LEAK || finding.kind() == Kind.UNBIND_ERROR;
        service = named != null && usable && !client ? named.shortName() : app + "/.UnnamedService";
        if (device.apiLevel() == null) {
            notes.add("The capture does not state its API level; this one fits it.");
        }
        declarations.add("api " + rules.api());
        new TreeMap<>(device.settings()).forEach((key, value) -> {
            if (Rules.settingKeys().contains(key) && value.matches("\\w+") && changesARule(key, value)) {
                declarations.add("setting " + key + "=" + value);
            }
        });
    }

    /** Null for a finding that the engine has no rule for, such as an input ANR or a bad notification. */
    public static @Nullable String of(Finding finding, Device device) {
        ScenarioExport export = new ScenarioExport(finding, device);
        return export.script() ? export.text() : null;
    }

    private boolean changesARule(String key, String value) {
        Rules standard = Rules.of(rules.api());
        Rules changed = Rules.of(rules.api(), Map.of(key, value));
        return Arrays.stream(Rules.Limit.values()).anyMatch(limit -> standard.get(limit) != changed.get(limit));
    }

    /** The newest level that the capture allows and on which the finding can happen as it did. */
    private static int apiFor(Finding finding, Device device) {
        if (device.apiLevel() != null) {
            return device.apiLevel();
        }
        Explanation.DeadlineUse deadline = finding.explanation().deadline();
        int newest = Math.min(device.maxApi(), Rules.NEWEST_API);
        for (int api = newest; api >= Math.max(device.minApi(), Rules.OLDEST_API); api--) {
            Rules candidate = Rules.of(api, device.settings());
            boolean sameLimit = finding.kind() != Kind.FGS_NOT_STARTED
                    || deadline == null
                    || deadline.limitMs() == candidate.get(Rules.Limit.START_FOREGROUND);
            if (sameLimit
                    && (finding.explanation().mechanism() != Mechanism.APP_STARTING
                            || !candidate.has(Rules.Trait.SERVICES_WAIT_FOR_APPLICATION))) {
                return api;
            }
        }
        return newest;
    }

    private boolean script() {
        String callback = Objects.requireNonNullElse(finding.callback(), "onStartCommand");
        switch (finding.kind()) {
            case FGS_NOT_STARTED -> notStarted();
            case ANR_SERVICE -> serviceAnr();
            case SERVICE_CRASH -> reach(callback, "startResult=not-sticky crash=" + callback, app);
            case RESTART_LOOP -> {
                reach(callback, "crash=" + callback, OUTSIDER);
                untilMs = 4 * rules.get(Rules.Limit.CRASH_RESTART);
            }
            case FGS_NOT_ALLOWED -> refusedInBackground("startForegroundService");
            case BACKGROUND_START_DENIED -> refusedInBackground("startService");
            case FGS_TYPE -> badType();
            case FGS_TIMEOUT -> overstay();
            case CONNECTION_LEAK -> bindThen("finishActivity Screen");
            case UNBIND_ERROR -> bindThen("unbindService connection", "unbindService connection uncaught=true");
            default -> {
                return false;
            }
        }
        return true;
    }

    private void notStarted() {
        long limit = rules.get(Rules.Limit.START_FOREGROUND);
        long held = limit + rules.get(Rules.Limit.START_FOREGROUND_ANR_DELAY) + 2_000;
        untilMs = held + MARGIN_MS;
        String options = "startResult=not-sticky";
        String caller = app;
        CodeVerdict code = finding.code();
        if (code != null
                && !code.suspects().isEmpty()
                && asInTheCode(code.suspects().get(0), held)) {
            return;
        } else if (mechanism == Mechanism.UNKNOWN) {
            notes.add("The cause is unknown. This is the simplest: the service never calls startForeground.");
        } else if (mechanism.heldMainThread()) {
            String callback = ownCallback();
            options += " startForeground=onStartCommand"
                    + ("onStartCommand".equals(callback) ? "+" + SimulationStep.duration(held) : "");
            if ("onCreate".equals(callback) || "onStartCommand".equals(callback)) {
                options += " " + callback + "=" + SimulationStep.duration(held);
            } else {
                caller = occupy(held, app);
            }
        }
        declare(options);
        call(0, caller + " startForegroundService " + service);
        if (mechanism == Mechanism.STOPPED_EARLY) {
            Explanation.DeadlineUse deadline = finding.explanation().deadline();
            call(deadline == null ? 100 : Math.min(deadline.usedMs(), limit - 1), app + " stopService " + service);
        }
    }

    /** Plays the first suspect in the app's code. False where the capture shows that something else happened. */
    private boolean asInTheCode(CodeVerdict.Suspect suspect, long heldMs) {
        if (!suspect.flaw().fits(mechanism) || mechanism.heldMainThread()) {
            return false;
        }
        String held = SimulationStep.duration(heldMs);
        notes.add(oneLine(suspect.at() + " " + suspect.why()));
        declare("startResult=not-sticky"
                + switch (suspect.flaw()) {
                    case SKIPS, SWALLOWS, UNDECLARED -> "";
                    case STOPS -> " stopSelf=onStartCommand";
                    case DEFERS -> " startForeground=onStartCommand+" + held;
                    case BLOCKS -> " onStartCommand=" + held + " startForeground=onStartCommand+" + held;
                    case RACES -> " onCreate=200ms startForeground=onStartCommand";
                    case DEMOTES -> " startForeground=onCreate";
                });
        call(0, app + " startForegroundService " + service);
        if (suspect.flaw() == CodeVerdict.Flaw.RACES) {
            call(100, app + " stopService " + service);
        } else if (suspect.flaw() == CodeVerdict.Flaw.DEMOTES) {
            call(1_000, service + " stopForeground");
            call(2_000, app + " startForegroundService " + service);
        }
        return true;
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029]", " ");
    }

    private void serviceAnr() {
        String callback = ownCallback();
        Explanation.DeadlineUse deadline = finding.explanation().deadline();
        // The system gives a teardown the background limit, whoever asked for it.
        boolean teardown = "onDestroy".equals(callback) || "onUnbind".equals(callback);
        boolean background = deadline != null && deadline.limitMs() >= rules.get(Rules.Limit.EXECUTION_BACKGROUND);
        long held =
                rules.get(background || teardown ? Rules.Limit.EXECUTION_BACKGROUND : Rules.Limit.EXECUTION_FOREGROUND)
                        + 5_000;
        untilMs = held + MARGIN_MS;
        String caller = background ? OUTSIDER : app;
        if (background) {
            call(0, "background " + caller);
        }
        if (mechanism == Mechanism.PREFERENCES_PENDING) {
            reach("onStartCommand", "startResult=not-sticky prefsWrite=" + SimulationStep.duration(held), caller);
        } else if (callback != null) {
            reach(callback, "startResult=not-sticky " + callback + "=" + SimulationStep.duration(held), caller);
        } else {
            reach("onStartCommand", "startResult=not-sticky", occupy(held, caller));
        }
        notes.add("The capture shows only that the limit was passed, so the length of the hold-up is made up.");
    }

    /** Holds the main thread with something other than the service, and says who must then make the call. */
    private String occupy(long millis, String caller) {
        if (mechanism == Mechanism.APP_STARTING && !rules.has(Rules.Trait.SERVICES_WAIT_FOR_APPLICATION)) {
            declarations.add("app " + app + " onCreate=" + SimulationStep.duration(millis));
            return OUTSIDER;
        }
        call(0, app + " busy " + SimulationStep.duration(millis));
        return caller;
    }

    /** The callback that held the main thread, unless it was another service's. */
    private @Nullable String ownCallback() {
        Component named = finding.component();
        List<Explanation.ShownFrame> stack = finding.explanation().stack();
        boolean own = named == null
                || stack.isEmpty()
                || stack.stream().anyMatch(frame -> frame.text().startsWith(named.className() + "."));
        return own && !"onTimeout".equals(finding.callback()) ? finding.callback() : null;
    }

    /** Declares the service, and makes the calls that lead to one of its callbacks. */
    private void reach(String callback, String options, String caller) {
        boolean binds = callback.endsWith("ind");
        declare(options + (callback.equals("onRebind") ? " unbindResult=true" : ""));
        if (!binds || callback.equals("onRebind")) {
            call(0, caller + " startService " + service);
        }
        if (binds) {
            call(0, caller + " bindService " + service + " as first flags=AUTO_CREATE");
        }
        switch (callback) {
            case "onDestroy" -> call(1_000, caller + " stopService " + service);
            case "onTaskRemoved" -> call(1_000, "removeTask " + app);
            case "onUnbind" -> call(1_000, caller + " unbindService first");
            case "onRebind" -> {
                call(1_000, caller + " unbindService first");
                call(2_000, caller + " bindService " + service + " as second flags=AUTO_CREATE");
            }
            default -> {}
        }
    }

    private void refusedInBackground(String call) {
        long idle = rules.get(Rules.Limit.UID_IDLE) + 30_000;
        declare("startResult=not-sticky"
                + (finding.kind() == Kind.FGS_NOT_ALLOWED ? " startForeground=onStartCommand" : ""));
        call(0, "background " + app);
        call(
                idle,
                app + " " + call + " " + service
                        + (finding.severity() == Finding.Severity.ERROR ? " uncaught=true" : ""));
        untilMs = idle + MARGIN_MS;
    }

    private void badType() {
        boolean permission = quotes("SecurityException");
        declare("startResult=not-sticky startForeground=onStartCommand" + (permission ? "" : " foregroundType=none"));
        if (permission) {
            call(0, "restrict " + app + " foreground-permission");
        }
        call(0, app + " startForegroundService " + service);
    }

    private void overstay() {
        boolean brief = quotes("SHORT_SERVICE") || quotes("Short FGS");
        String type = brief ? "shortService" : quotes("mediaProcessing") ? "mediaProcessing" : "dataSync";
        declare("startResult=not-sticky startForeground=onStartCommand foregroundType=" + type);
        call(0, app + " startForegroundService " + service);
        call(1_000, "background " + app);
        untilMs = rules.get(brief ? Rules.Limit.SHORT_SERVICE : Rules.Limit.DATA_SYNC) + 60_000;
    }

    private void bindThen(String... steps) {
        declare("");
        call(0, app + " bindService " + service + " as connection flags=AUTO_CREATE activity=Screen");
        for (int i = 0; i < steps.length; i++) {
            call((i + 1) * 1_000L, app + " " + steps[i]);
        }
    }

    private boolean quotes(String text) {
        return finding.evidence().stream()
                .anyMatch(cited -> cited.quote().text().contains(text));
    }

    private void declare(String options) {
        declarations.add(("service " + service + " " + options).strip());
    }

    private void call(long atMs, String what) {
        calls.add("at " + SimulationStep.duration(atMs) + " " + what);
    }

    private String text() {
        StringBuilder text = new StringBuilder("# " + oneLine(finding.title()) + "\n");
        notes.forEach(note -> text.append("# ").append(note).append('\n'));
        Stream.concat(declarations.stream(), calls.stream())
                .forEach(line -> text.append(line).append('\n'));
        return text.append("until ")
                .append(SimulationStep.duration(untilMs))
                .append('\n')
                .toString();
    }
}
