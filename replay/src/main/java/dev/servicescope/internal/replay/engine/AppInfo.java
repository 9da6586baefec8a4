package dev.servicescope.internal.replay.engine;

import java.util.Set;

/** An installed app. */
public record AppInfo(String packageName, int targetSdk, boolean persistent, Set<String> permissions) {
    public static AppInfo of(String packageName, int targetSdk) {
        return new AppInfo(packageName, targetSdk, false, Set.of());
    }
}
