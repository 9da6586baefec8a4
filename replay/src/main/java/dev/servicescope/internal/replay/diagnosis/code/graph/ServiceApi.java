package dev.servicescope.internal.replay.diagnosis.code.graph;

import dev.servicescope.internal.parser.app.code.Op;
import org.jspecify.annotations.Nullable;

/**
 * The calls of Android that start, promote and stop a service. Jetpack's wrappers match too where the app lacks their
 * code, as an AAR does. An app's own method of the same name never matches.
 */
public enum ServiceApi {
    START_FOREGROUND("startForeground"),
    STOP_FOREGROUND("stopForeground"),
    STOP_SELF("stopSelf"),
    STOP_SELF_RESULT("stopSelfResult"),
    START_FOREGROUND_SERVICE("startForegroundService"),
    PENDING_FOREGROUND_SERVICE("getForegroundService"),
    START_SERVICE("startService"),
    PENDING_SERVICE("getService"),
    STOP_SERVICE("stopService");

    public static final String INTENT = "Landroid/content/Intent;";
    private static final String SERVICE = "Landroid/app/Service;";

    private final String methodName;

    ServiceApi(String methodName) {
        this.methodName = methodName;
    }

    public String methodName() {
        return methodName;
    }

    public boolean stopsSelf() {
        return this == STOP_SELF || this == STOP_SELF_RESULT;
    }

    static @Nullable ServiceApi of(Op.Call call, ClassHierarchy hierarchy) {
        for (ServiceApi api : values()) {
            if (api.methodName.equals(call.method().name())) {
                return api.fits(call, hierarchy) && hierarchy.method(call.method()) == null ? api : null;
            }
        }
        return null;
    }

    private boolean fits(Op.Call call, ClassHierarchy hierarchy) {
        String descriptor = call.method().descriptor();
        boolean onService = call.dispatch() == Op.Dispatch.STATIC
                ? descriptor.startsWith("(" + SERVICE)
                : hierarchy.isService(call.method().owner());
        return switch (this) {
            case START_FOREGROUND -> onService && descriptor.contains("ILandroid/app/Notification;");
            case STOP_FOREGROUND, STOP_SELF, STOP_SELF_RESULT -> onService;
            default -> call.method().parameters().contains(INTENT);
        };
    }

    /** Which of a call's registers holds the intent. */
    public static int intentArgument(Op.Call call) {
        return call.method().parameters().indexOf(INTENT) + (call.dispatch() == Op.Dispatch.STATIC ? 0 : 1);
    }
}
