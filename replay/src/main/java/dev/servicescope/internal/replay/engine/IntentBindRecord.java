package dev.servicescope.internal.replay.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A service's binding for one intent. onBind runs once for it, however many clients come. */
public final class IntentBindRecord {
    final ServiceRecord service;
    final Intent intent;
    final Map<ProcessRecord, AppBindRecord> clients = new LinkedHashMap<>();
    Command.@Nullable Binder binder;
    boolean requested;
    boolean received;
    boolean hasBound;
    boolean doRebind;

    IntentBindRecord(ServiceRecord service, Intent intent) {
        this.service = service;
        this.intent = intent;
    }

    public Intent intent() {
        return intent;
    }

    /** onBind was asked for. */
    public boolean requested() {
        return requested;
    }

    /** onBind answered. */
    public boolean received() {
        return received;
    }

    /** onUnbind is owed. */
    public boolean hasBound() {
        return hasBound;
    }

    /** The next client gets onRebind. */
    public boolean doRebind() {
        return doRebind;
    }
}
