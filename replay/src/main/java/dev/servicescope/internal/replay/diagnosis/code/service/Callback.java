package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.replay.diagnosis.code.graph.ClassHierarchy;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Android calls on a service between a start and its deadline, in order. */
enum Callback {
    CONSTRUCTOR("<init>", "()V"),
    ON_CREATE("onCreate", "()V"),
    ON_START_COMMAND("onStartCommand", "(Landroid/content/Intent;II)I"),
    /** Called by Service's own onStartCommand. */
    ON_START("onStart", "(Landroid/content/Intent;I)V"),
    ON_HANDLE_INTENT("onHandleIntent", "(Landroid/content/Intent;)V");

    private final String methodName;
    private final String descriptor;

    Callback(String methodName, String descriptor) {
        this.methodName = methodName;
        this.descriptor = descriptor;
    }

    static boolean isOne(AppMethod method) {
        return Stream.of(values()).anyMatch(each -> method.member().is(each.methodName, each.descriptor));
    }

    /** Whether it runs for every start, and not once for the instance. */
    boolean getsIntent() {
        return descriptor.contains(ServiceApi.INTENT);
    }

    /** Null where the service has none of its own that Android would call. */
    @Nullable
    AppMethod in(String service, ClassHierarchy hierarchy) {
        AppMethod method = hierarchy.method(service, methodName, descriptor);
        boolean called =
                this != ON_HANDLE_INTENT || hierarchy.absentBase(service).endsWith("IntentService");
        return called && method != null && method.body() != null ? method : null;
    }
}
