package dev.servicescope.internal.replay.engine;

/** One call of bindService, until its unbind or its client's death. */
public final class ConnectionRecord {
    final AppBindRecord owner;
    final String name;
    final long flags;
    boolean serviceDead;

    ConnectionRecord(AppBindRecord owner, String name, long flags) {
        this.owner = owner;
        this.name = name;
        this.flags = flags;
    }

    public ServiceRecord service() {
        return owner.binding.service;
    }

    public ProcessRecord client() {
        return owner.client;
    }

    public Intent intent() {
        return owner.binding.intent;
    }

    /** The client's name for its ServiceConnection. */
    public String name() {
        return name;
    }

    public long flags() {
        return flags;
    }

    public boolean serviceDead() {
        return serviceDead;
    }
}
