package dev.servicescope.internal.replay.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One run of a process, from its launch to its death. */
public final class ProcessRecord {
    final long id;
    final String name;
    final UidRecord uid;
    final ProcessSlot slot;
    final boolean isolated;
    // Android walks these in the order of identity hashes, which is arbitrary. Here it is the order of creation.
    final Set<ServiceRecord> services = new TreeSet<>(ServiceRecord.OLDEST_FIRST);
    final Set<ServiceRecord> executing = new TreeSet<>(ServiceRecord.OLDEST_FIRST);
    final Set<ConnectionRecord> connections = new LinkedHashSet<>();
    final Map<String, List<ConnectionRecord>> connectionsByName = new HashMap<>();
    final List<VirtualClock.Timer> executionTimers = new ArrayList<>();
    VirtualClock.@Nullable Timer attachTimer;
    boolean attached;
    boolean dead;
    boolean top;
    boolean executingForeground;
    int foregroundExecutions;

    ProcessRecord(long id, String name, UidRecord uid, ProcessSlot slot, boolean isolated) {
        this.id = id;
        this.name = name;
        this.uid = uid;
        this.slot = slot;
        this.isolated = isolated;
    }

    /** Counts from 1 in order of launch. */
    public long id() {
        return id;
    }

    public String name() {
        return name;
    }

    public UidRecord uid() {
        return uid;
    }

    public boolean isolated() {
        return isolated;
    }

    public boolean attached() {
        return attached;
    }

    public boolean dead() {
        return dead;
    }

    public Priority priority() {
        return Priority.of(this);
    }

    /** Whether the short execution limit is the one in force. */
    public boolean executingForeground() {
        return executingForeground;
    }

    public Collection<ServiceRecord> services() {
        return Collections.unmodifiableCollection(services);
    }

    public Collection<ServiceRecord> executing() {
        return Collections.unmodifiableCollection(executing);
    }

    /** Those that it holds as a client. */
    public Collection<ConnectionRecord> connections() {
        return Collections.unmodifiableCollection(connections);
    }

    @Override
    public String toString() {
        return name + "#" + id;
    }
}
