package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.parser.capture.Component;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The system's record of one service, from the first call that names it until it is brought down. */
public final class ServiceRecord {
    static final Comparator<ServiceRecord> OLDEST_FIRST = Comparator.comparingLong(service -> service.id);

    final long id;
    final ServiceInfo info;
    final UidRecord uid;
    /** An isolated service has a slot to itself. */
    final ProcessSlot slot;

    final long createdMs;
    boolean createdFromForeground;

    @Nullable
    UidRecord recentCaller;

    /** An external service runs under its client's uid, and keeps the target level of the app that ships it. */
    @Nullable
    AppInfo shippedBy;

    @Nullable
    ProcessRecord process;

    long launchedMs;
    boolean destroyed;
    boolean destroying;

    boolean startRequested;
    boolean stopIfKilled;
    /** A restart owes it a start with a null intent. */
    boolean callStart;

    int lastStartId;
    final Deque<StartItem> pendingStarts = new ArrayDeque<>();
    final Deque<StartItem> deliveredStarts = new ArrayDeque<>();
    boolean delayed;
    boolean delayedStop;
    long backgroundSlotEndsMs;

    // By intent filter. Android's order is that of the filters' hashes.
    final Map<String, IntentBindRecord> bindings = new TreeMap<>();
    final Set<ConnectionRecord> connections = new LinkedHashSet<>();
    int autoCreateConnections;
    boolean awaitsReview;

    int executeNesting;
    boolean executeForeground;
    long executingStartMs;

    boolean foreground;
    Set<ForegroundType> foregroundTypes = Set.of();
    boolean foregroundRequired;
    boolean foregroundWaiting;
    boolean foregroundAllowed;
    int startForegroundCount;
    boolean demoted;
    final List<VirtualClock.Timer> foregroundTimers = new ArrayList<>(0);
    final List<VirtualClock.Timer> typeTimers = new ArrayList<>(0);
    int shortStartId;

    int crashCount;
    long restartDelayMs;
    long earliestRestartMs;
    long restartScheduledMs;
    long nextRestartMs;
    VirtualClock.@Nullable Timer restartTimer;

    ServiceRecord(long id, ServiceInfo info, UidRecord uid, long createdMs, boolean createdFromForeground) {
        this.id = id;
        this.info = info;
        this.uid = uid;
        this.slot = info.is(ServiceInfo.Attribute.ISOLATED) ? new ProcessSlot() : uid.slot(info.process());
        this.createdMs = createdMs;
        this.createdFromForeground = createdFromForeground;
    }

    /** Counts from 1 in order of creation. */
    public long id() {
        return id;
    }

    public Component component() {
        return info.component();
    }

    public ServiceInfo info() {
        return info;
    }

    public UidRecord uid() {
        return uid;
    }

    /** Null until it is sent to a process, and after that process dies. */
    public @Nullable ProcessRecord process() {
        return process;
    }

    public boolean destroyed() {
        return destroyed;
    }

    public boolean started() {
        return startRequested;
    }

    public boolean stopIfKilled() {
        return stopIfKilled;
    }

    public int lastStartId() {
        return lastStartId;
    }

    public List<StartItem> pendingStarts() {
        return List.copyOf(pendingStarts);
    }

    public List<StartItem> deliveredStarts() {
        return List.copyOf(deliveredStarts);
    }

    /** It waits for a background slot. */
    public boolean delayed() {
        return delayed;
    }

    /** It waits for its process to attach. */
    public boolean pending() {
        return slot.pending.contains(this);
    }

    public boolean restarting() {
        return slot.restarting.contains(this);
    }

    /** Holds while {@link #restarting}. */
    public long nextRestartMs() {
        return nextRestartMs;
    }

    public int crashCount() {
        return crashCount;
    }

    public Collection<IntentBindRecord> bindings() {
        return Collections.unmodifiableCollection(bindings.values());
    }

    public Collection<ConnectionRecord> connections() {
        return Collections.unmodifiableCollection(connections);
    }

    public int executeNesting() {
        return executeNesting;
    }

    /** When the last command was sent; holds while the nesting is above 0. */
    public long executingStartMs() {
        return executingStartMs;
    }

    public boolean foreground() {
        return foreground;
    }

    /** It owes a call of startForeground. */
    public boolean foregroundRequired() {
        return foregroundRequired;
    }

    int targetSdk() {
        return (shippedBy != null ? shippedBy : uid.app).targetSdk();
    }

    boolean needed() {
        return startRequested || autoCreateConnections > 0;
    }

    @Override
    public String toString() {
        return component().shortName() + "#" + id;
    }
}
