package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.Rules.Trait;
import dev.servicescope.internal.replay.engine.ServiceInfo.Attribute;
import org.jspecify.annotations.Nullable;

/** Decides whether a caller may reach a service, and whether it may start it now. */
final class Admission {
    /** The record that a call reaches, why it may not, or neither when there is no record to stop. */
    record Target(@Nullable ServiceRecord service, @Nullable Refusal refusal) {}

    private final Engine engine;

    Admission(Engine engine) {
        this.engine = engine;
    }

    /** As on a device, the record is made before the caller is checked, so a refused call can leave one behind. */
    Target reach(ProcessRecord caller, Intent intent, int user, boolean create, long bindFlags) {
        if (intent.component() == null && intent.packageName() == null && caller.uid.app.targetSdk() >= 21) {
            return refuse(intent, null, Refusal.IMPLICIT_INTENT);
        }
        ServiceInfo declared = engine.registry.resolve(intent);
        if (declared == null) {
            return refuse(intent, null, Refusal.NOT_FOUND);
        }
        ServiceInfo info = declared;
        if (engine.rules.has(Trait.EXTERNAL_SERVICES)) {
            boolean asked = BindFlag.EXTERNAL_SERVICE.in(bindFlags) || BindFlag.EXTERNAL_SERVICE_LONG.in(bindFlags);
            boolean fit = declared.is(Attribute.ISOLATED) && !declared.is(Attribute.NOT_EXPORTED);
            if (asked != declared.is(Attribute.EXTERNAL) || (asked && !fit)) {
                return refuse(intent, null, Refusal.EXTERNAL_MISMATCH);
            }
            info = asked ? underNameOf(caller, declared) : declared;
        }
        ServiceRecord service = create
                ? engine.registry.obtain(info, user, caller.priority().foreground())
                : engine.registry.find(info, user);
        if (service != null) {
            service.recentCaller = caller.uid;
            if (info.is(Attribute.EXTERNAL)) {
                service.shippedBy = engine.registry.uid(declared.component().packageName(), user).app;
            }
        }
        if (service == null
                || caller.uid.app.packageName().equals(info.component().packageName())) {
            return new Target(service, null);
        }
        if (info.is(Attribute.NOT_EXPORTED)) {
            return refuse(intent, service, Refusal.NOT_EXPORTED);
        }
        if (info.permission() != null && !caller.uid.app.permissions().contains(info.permission())) {
            return refuse(intent, service, Refusal.PERMISSION);
        }
        return new Target(service, null);
    }

    /** @param foreground the call is startForegroundService */
    @Nullable
    Refusal checkStart(UidRecord caller, ServiceRecord service, boolean foreground) {
        UidRecord uid = service.uid;
        if (foreground && engine.foregrounds.barred(service, caller)) {
            return Refusal.FOREGROUND_NOT_ALLOWED;
        }
        boolean appOps = engine.rules.has(Trait.FOREGROUND_APP_OP);
        if (foreground && appOps && uid.is(Restriction.FOREGROUND_OP_DENIED)) {
            return Refusal.APP_OP;
        }
        boolean restricted = appOps && uid.is(Restriction.BACKGROUND_RESTRICTED);
        boolean exempt = service.startRequested || (foreground && !foregroundIgnored(uid));
        if (limited(uid) && (restricted || !exempt)) {
            boolean quiet = foreground || uid.app.targetSdk() < 26;
            return quiet ? Refusal.BACKGROUND_START_DROPPED : Refusal.BACKGROUND_START;
        }
        return awaitsReview(uid) ? Refusal.PERMISSION_REVIEW : null;
    }

    /** Whether the background limits hold the app now. Apps that target below 26 are held only if the user says so. */
    boolean limited(UidRecord uid) {
        return engine.rules.has(Trait.BACKGROUND_LIMITS)
                && uid.is(Restriction.IDLE)
                && !uid.app.persistent()
                && (uid.app.targetSdk() >= 26 || uid.is(Restriction.BACKGROUND_RESTRICTED));
    }

    boolean foregroundIgnored(UidRecord uid) {
        return engine.rules.has(Trait.FOREGROUND_APP_OP) && uid.is(Restriction.FOREGROUND_OP_IGNORED);
    }

    boolean awaitsReview(UidRecord uid) {
        return engine.rules.has(Trait.PERMISSION_REVIEW) && uid.is(Restriction.PERMISSION_REVIEW);
    }

    private static ServiceInfo underNameOf(ProcessRecord caller, ServiceInfo info) {
        Component renamed =
                new Component(caller.uid.app.packageName(), info.component().className());
        return new ServiceInfo(
                renamed, info.process(), info.attributes(), info.permission(), info.actions(), info.foregroundTypes());
    }

    private Target refuse(Intent intent, @Nullable ServiceRecord service, Refusal refusal) {
        engine.report(new Event.Refused(intent, service, refusal));
        return new Target(null, refusal);
    }
}
