package dev.servicescope.internal.oracle;

import dev.servicescope.internal.replay.scenario.SimulationStep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Writes a random scenario, as text, so that whatever fails can be run again with {@code simulate}. */
final class RandomScenario {
    static final int CALLS = 80;

    private static final String[] APPS = {"com.a", "com.b", "com.c"};
    private static final String EXTERNAL = "com.x/.External";

    private final Random random;
    private final int api;
    private final List<String> lines = new ArrayList<>();
    private final List<String> services = new ArrayList<>();
    private final List<String> bindings = new ArrayList<>();
    /** Each scenario leaves out some kinds of call, so that the others get to build on each other. */
    private final List<Supplier<String>> kinds = new ArrayList<>();

    private final boolean twoUsers;

    private RandomScenario(int api, long seed) {
        this.api = api;
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.twoUsers = chance(25);
    }

    static List<String> lines(int api, long seed) {
        return new RandomScenario(api, seed).write();
    }

    private List<String> write() {
        lines.add("api " + api);
        lines.add("setting ro.config.max_starting_bg=" + pick("1", "1", "2", "8"));
        lines.add("setting data_sync_fgs_timeout_duration=999999999");
        for (String app : APPS) {
            lines.add("app " + app + maybe(20, " targetSdk=" + pick("25", "27", "30", "33"))
                    + maybe(50, " launch=" + pick("50ms", "300ms", "2s", "9s", "10s", "12s"))
                    + maybe(25, " onCreate=" + duration()) + maybe(50, " permissions=p"));
        }
        for (int i = 2 + random.nextInt(5); i > 0; i--) {
            declare(i);
        }
        lines.add("service " + EXTERNAL + " external=true isolated=true process=:sandbox" + behaviour());
        chooseKinds();
        long time = 0;
        int patience = pick(2, 5, 8, 10);
        int[] gaps = {0, 100, 0, 1000, 2500, 5000, 10_000, 21_000, 65_000, 190_000};
        for (int i = 0; i < CALLS; i++) {
            time += gaps[random.nextInt(patience)];
            lines.add("at " + SimulationStep.duration(time) + " "
                    + kinds.get(random.nextInt(kinds.size())).get());
        }
        lines.add("until " + SimulationStep.duration(time + (chance(10) ? 70 * 3_600_000 : 300_000)));
        return lines;
    }

    private void declare(int number) {
        String component = pick(APPS[0], APPS[0], APPS[1]) + "/.S" + number;
        services.add(component);
        String process = chance(12) ? " isolated=true process=:isolated" + number : maybe(30, " process=:remote");
        lines.add("service " + component + process + maybe(6, " exported=false") + maybe(6, " permission=p")
                + maybe(twoUsers ? 25 : 0, " singleUser=true") + maybe(20, " stopWithTask=true")
                + maybe(30, " action=a")
                + maybe(
                        50,
                        " foregroundType="
                                + pick("shortService", "shortService", "shortService,other", "dataSync", "none"))
                + behaviour());
    }

    private String behaviour() {
        StringBuilder text =
                new StringBuilder(" startResult=" + pick("sticky", "not-sticky", "redeliver", "sticky-compat"));
        for (String callback : List.of("onCreate", "onStartCommand", "onBind", "onRebind", "onUnbind", "onDestroy")) {
            text.append(maybe(20, " " + callback + "=" + duration()));
        }
        return text
                + maybe(50, " unbindResult=true")
                + maybe(10, " bindResult=null")
                + maybe(
                        55,
                        " startForeground=" + pick("onCreate", "onStartCommand", "onStartCommand")
                                + maybe(25, "+" + pick("2s", "10s", "31s")))
                + maybe(15, " stopSelf=" + pick("onStartCommand", "onStartCommand+3s", "onTimeout", "onCreate"))
                + maybe(7, " crash=" + pick("onCreate", "onStartCommand", "onBind", "onDestroy", "onStartCommand+1s"))
                + maybe(5, " prefsWrite=" + duration());
    }

    private void chooseKinds() {
        offer(100, 4, () -> caller() + " startService " + target());
        offer(70, 3, () -> caller() + " startForegroundService " + target());
        offer(80, 2, () -> caller() + " stopService " + target());
        offer(80, 4, this::bind);
        offer(80, 3, () -> bindings.isEmpty() ? bind() : bindings.remove(random.nextInt(bindings.size())));
        offer(
                60,
                2,
                () -> service() + " startForeground" + maybe(30, " type=" + pick("shortService", "other"))
                        + serviceUser());
        offer(50, 1, () -> service() + " stopForeground" + serviceUser());
        offer(50, 1, () -> service() + " stopSelf" + maybe(70, " " + (1 + random.nextInt(4))) + serviceUser());
        offer(70, 3, () -> "kill " + process());
        offer(40, 2, () -> "crash " + process());
        offer(20, 1, () -> "forceStop " + app());
        offer(30, 1, () -> "removeTask " + app());
        offer(60, 2, () -> pick("background ", "background ", "foreground ") + app());
        offer(30, 1, () -> caller() + pick(" busy ", " writePrefs ") + duration());
        offer(
                30,
                2,
                () -> pick("restrict ", "allow ") + app() + " "
                        + pick(
                                "idle",
                                "idle",
                                "background",
                                "foreground-op-ignored",
                                "foreground-op-denied",
                                "foreground-permission",
                                "debugger"));
        offer(twoUsers ? 50 : 0, 1, () -> pick("stopUser 10", "startUser 10"));
        offer(20, 1, () -> "memoryPressure " + pick("normal", "moderate", "low", "critical"));
    }

    private void offer(int percent, int weight, Supplier<String> kind) {
        if (chance(percent)) {
            kinds.addAll(Collections.nCopies(weight, kind));
        }
    }

    private String bind() {
        String caller = caller();
        String name = "c" + random.nextInt(12);
        bindings.add(caller + " unbindService " + name);
        boolean external = chance(5);
        List<String> flags = new ArrayList<>(List.of(chance(70) ? "AUTO_CREATE" : "none"));
        flags.add(chance(20) ? pick("WAIVE_PRIORITY", "NOT_FOREGROUND", "IMPORTANT", "ABOVE_CLIENT") : "none");
        flags.add(external && chance(90) ? "EXTERNAL_SERVICE" : "none");
        flags.removeIf("none"::equals);
        return caller + " bindService " + (external ? EXTERNAL : target()) + " as " + name
                + (flags.isEmpty() ? "" : " flags=" + String.join(",", flags));
    }

    private String target() {
        String target = chance(5)
                ? pick(APPS) + " action=a"
                : (chance(1) ? "com.a/.Missing" : service()) + maybe(20, " action=" + pick("a", "b"));
        return target + maybe(15, " fromBackground=true") + maybe(twoUsers ? 10 : 0, " user=" + pick("0", "10"));
    }

    private String service() {
        return services.get(random.nextInt(services.size()));
    }

    private String serviceUser() {
        return maybe(twoUsers ? 40 : 0, " user=10");
    }

    private String caller() {
        return pick(APPS[0], APPS[1], APPS[2], APPS[2], APPS[2]) + userSuffix();
    }

    private String app() {
        return pick(APPS) + userSuffix();
    }

    private String process() {
        return pick(APPS[0], APPS[0], APPS[1], APPS[2])
                + maybe(30, pick(":remote", ":remote", ":isolated" + (1 + random.nextInt(3))))
                + userSuffix();
    }

    private String userSuffix() {
        return maybe(twoUsers ? 40 : 0, "@10");
    }

    private String duration() {
        return pick("10ms", "200ms", "1s", "1s", "3s", "3s", "8s", "20s", "25s", "210s");
    }

    private String maybe(int percent, String text) {
        return chance(percent) ? text : "";
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
