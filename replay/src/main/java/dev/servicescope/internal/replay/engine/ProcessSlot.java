package dev.servicescope.internal.replay.engine;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What outlives any one process of a name: the services that wait for it, and its crashes. */
final class ProcessSlot {
    @Nullable
    ProcessRecord process;

    final Set<ServiceRecord> pending = new LinkedHashSet<>();
    final Set<ServiceRecord> restarting = new LinkedHashSet<>();
    boolean bad;

    @Nullable
    Long lastCrashMs;

    long crashWindowStartMs;
    int crashesInWindow;

    void forgetCrashes() {
        lastCrashMs = null;
        crashesInWindow = 0;
    }
}
