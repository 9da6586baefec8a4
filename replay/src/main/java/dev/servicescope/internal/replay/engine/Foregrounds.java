package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Event.Change;
import dev.servicescope.internal.replay.engine.Event.Deadline;
import dev.servicescope.internal.replay.engine.Rules.Limit;
import dev.servicescope.internal.replay.engine.Rules.Trait;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Foreground services: who may become one, and the deadline that startForegroundService sets. */
final class Foregrounds {
    private final Engine engine;

    Foregrounds(Engine engine) {
        this.engine = engine;
    }

    /** A call from a foreground app lets the service go foreground, until it next leaves the foreground. */
    void grant(ServiceRecord service, UidRecord caller) {
        if (engine.rules.has(Trait.FOREGROUND_START_LIMITS) && !service.foregroundAllowed) {
            service.foregroundAllowed = engine.now() < caller.mayGoForegroundUntilMs
                    || caller.priority().foreground();
        }
    }

    void grantByBind(ServiceRecord service, UidRecord client) {
        if (!engine.rules.has(Trait.FOREGROUND_JUDGED_PER_CALL) || service.targetSdk() < 35) {
            grant(service, client);
        }
    }

    boolean barred(ServiceRecord service, UidRecord caller) {
        UidRecord judged = engine.rules.has(Trait.FOREGROUND_JUDGED_PER_CALL) ? caller : service.recentCaller;
        return engine.rules.has(Trait.FOREGROUND_START_LIMITS)
                && service.targetSdk() >= 31
                && (judged == null || judged.app.targetSdk() >= 31)
                && !service.foregroundAllowed;
    }

    /** The time runs from when a start is sent to the process, not from the call. */
    void armIfOwed(ServiceRecord service) {
        if (!service.foregroundRequired || service.foregroundWaiting) {
            return;
        }
        if (service.foreground) {
            service.foregroundRequired = false;
            return;
        }
        long limit = engine.rules.get(Limit.START_FOREGROUND);
        if (engine.rules.has(Trait.ONE_TIMER_AT_A_TIME)) {
            disarm(service);
        }
        service.foregroundWaiting = true;
        service.foregroundTimers.add(engine.clock.after(limit, () -> expire(service)));
        engine.report(new Event.Armed(service, Deadline.START_FOREGROUND, limit));
    }

    @Nullable
    Refusal enter(ServiceRecord service, @Nullable ForegroundType asked) {
        UidRecord uid = service.uid;
        boolean appOps = engine.rules.has(Trait.FOREGROUND_APP_OP);
        if (appOps && service.targetSdk() >= 28 && uid.is(Restriction.NO_FOREGROUND_PERMISSION)) {
            return Refusal.FOREGROUND_PERMISSION;
        }
        Set<ForegroundType> types = asked == null ? service.info.foregroundTypes() : Set.of(asked);
        if (asked == ForegroundType.NONE) {
            types = Set.of();
        }
        if (engine.rules.has(Trait.FOREGROUND_TYPES)
                && !service.info.foregroundTypes().containsAll(types)) {
            return Refusal.FOREGROUND_TYPE_UNDECLARED;
        }
        // From here on the duty is met, even if the call is then refused.
        if (service.foregroundRequired) {
            service.foregroundRequired = false;
            disarm(service);
            engine.report(new Event.Met(service, Deadline.START_FOREGROUND));
        }
        Refusal refusal = check(service, types);
        if (refusal != null) {
            return refusal;
        }
        engine.typeLimits.enter(service, types, !barred(service, uid));
        if (!service.foreground) {
            service.startForegroundCount++;
            service.foreground = true;
            engine.report(service, Change.FOREGROUND);
        }
        engine.backgroundStarts.release(service);
        return null;
    }

    private @Nullable Refusal check(ServiceRecord service, Set<ForegroundType> types) {
        UidRecord uid = service.uid;
        if (engine.rules.has(Trait.FOREGROUND_APP_OP)) {
            if (uid.is(Restriction.FOREGROUND_OP_DENIED)) {
                return Refusal.APP_OP;
            }
            boolean restricted = uid.is(Restriction.BACKGROUND_RESTRICTED)
                    && !(engine.rules.has(Trait.TOP_APP_ESCAPES_RESTRICTION)
                            && service.process != null
                            && service.process.top);
            if (restricted || uid.is(Restriction.FOREGROUND_OP_IGNORED)) {
                return Refusal.FOREGROUND_IGNORED;
            }
        }
        if (engine.typeLimits.usedUp(service, types)) {
            return Refusal.FOREGROUND_TIME_USED_UP;
        }
        boolean toShort = engine.typeLimits.isShort(types);
        if (toShort && !service.startRequested) {
            return Refusal.SHORT_SERVICE_NOT_STARTED;
        }
        boolean fromShort = service.startRequested && engine.typeLimits.isShort(service.foregroundTypes);
        boolean late = service.startForegroundCount == 0
                && engine.now() - service.createdMs > engine.rules.get(Limit.FOREGROUND_GRANT);
        boolean afresh = fromShort || late || engine.typeLimits.isBudgeted(service, types);
        if (afresh) {
            service.foregroundAllowed = false;
        }
        boolean onlyBound = !service.startRequested && engine.rules.has(Trait.FOREGROUND_JUDGED_PER_CALL);
        if (afresh || onlyBound || service.startForegroundCount > 0) {
            grant(service, uid);
        }
        if (barred(service, uid) && !(fromShort && toShort)) {
            return Refusal.FOREGROUND_NOT_ALLOWED;
        }
        boolean typeRequired = engine.rules.has(Trait.FOREGROUND_TYPE_REQUIRED) && service.targetSdk() >= 34;
        return typeRequired && types.isEmpty() ? Refusal.FOREGROUND_TYPE_MISSING : null;
    }

    void leave(ServiceRecord service) {
        if (service.foreground) {
            engine.typeLimits.leave(service);
            service.foreground = false;
            service.foregroundAllowed = false;
            engine.report(service, Change.BACKGROUND);
        }
    }

    /** A record that goes while it owes startForeground crashes its app, whether or not the time was up. */
    void broughtDown(ServiceRecord service) {
        if (service.foregroundRequired) {
            engine.report(service, Change.FOREGROUND_OWED);
            service.foregroundRequired = false;
            disarm(service);
            ProcessRecord host = service.process;
            if (host != null) {
                engine.clock.after(0, () -> engine.send(new Command.Crash(host, service, Deadline.START_FOREGROUND)));
            }
        }
        leave(service);
    }

    void disarm(ServiceRecord service) {
        service.foregroundWaiting = false;
        service.foregroundTimers.forEach(VirtualClock.Timer::cancel);
        service.foregroundTimers.clear();
    }

    private void expire(ServiceRecord service) {
        ProcessRecord host = service.process;
        boolean debugged = host != null
                && service.uid.is(Restriction.DEBUGGED)
                && engine.rules.has(Trait.DEBUGGER_SUSPENDS_FOREGROUND_DEADLINE);
        if (!service.foregroundRequired || debugged) {
            return;
        }
        service.foregroundWaiting = false;
        engine.report(new Event.Expired(service, Deadline.START_FOREGROUND));
        engine.starts.stop(service);
        if (host == null) {
            return;
        }
        Event anr = new Event.Anr(host, service, Deadline.START_FOREGROUND);
        long delay = engine.rules.get(Limit.START_FOREGROUND_ANR_DELAY);
        if (delay == 0) {
            engine.report(anr);
        } else {
            engine.clock.after(delay, () -> {
                if (!host.dead) {
                    engine.report(anr);
                }
            });
        }
    }
}
