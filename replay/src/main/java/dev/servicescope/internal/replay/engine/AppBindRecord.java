package dev.servicescope.internal.replay.engine;

import java.util.LinkedHashSet;
import java.util.Set;

/** One client process's connections to one binding. */
final class AppBindRecord {
    final IntentBindRecord binding;
    final ProcessRecord client;
    final Set<ConnectionRecord> connections = new LinkedHashSet<>();

    AppBindRecord(IntentBindRecord binding, ProcessRecord client) {
        this.binding = binding;
        this.client = client;
    }
}
