package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.replay.engine.AppInfo;
import java.util.Set;

/** An app as a scenario declares it. A target of 0 stands for the simulated level. */
record DeclaredApp(
        String packageName,
        int targetSdk,
        boolean persistent,
        Set<String> permissions,
        long launchMs,
        long onCreateMs) {
    static DeclaredApp read(LineTokens line) {
        return new DeclaredApp(
                line.packageName(line.next("a package such as com.shop")),
                line.option("targetSdk", 0, value -> line.number(value, 1, 10_000)),
                line.flag("persistent", false),
                Set.copyOf(line.list("permissions")),
                line.option("launch", 0L, line::durationOrForever),
                line.option("onCreate", 0L, line::durationOrForever));
    }

    static DeclaredApp usual(String packageName) {
        return new DeclaredApp(packageName, 0, false, Set.of(), 0, 0);
    }

    AppInfo info(int api) {
        return new AppInfo(packageName, targetSdk == 0 ? api : targetSdk, persistent, permissions);
    }
}
