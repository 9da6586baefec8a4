package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.wording.FailedCallback;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The service callback that a stack is in.
 *
 * @param className the service's class; null when the stack shows only the framework's side of the call
 * @param method the callback's name, which for a job or an IntentService is no lifecycle callback
 */
public record ServiceCall(@Nullable String className, String method, Quote quote) {
    private static final Map<String, List<String>> DISPATCHERS = Map.of(
            "handleCreateService",
            List.of("onCreate"),
            "handleServiceArgs",
            List.of("onStartCommand", "onTaskRemoved"),
            "handleBindService",
            List.of("onBind", "onRebind"),
            "handleUnbindService",
            List.of("onUnbind"),
            "handleStopService",
            List.of("onDestroy"),
            "handleTimeoutService",
            List.of("onTimeout"),
            "handleTimeoutServiceForType",
            List.of("onTimeout"));
    private static final Set<String> LIFECYCLE = Set.of(
            "onCreate", "onStartCommand", "onBind", "onRebind", "onUnbind", "onDestroy", "onTaskRemoved", "onTimeout");
    private static final Set<String> ONLY_IN_SERVICES =
            Set.of("onStartCommand", "onTaskRemoved", "onStartJob", "onStopJob", "onHandleIntent", "onHandleWork");

    public static @Nullable ServiceCall in(CallStack stack) {
        return in(stack, null);
    }

    /** The service callback in which an exception was thrown. */
    public static @Nullable ServiceCall in(ThrownException thrown, Mapping mapping) {
        ServiceCall inStack = null;
        for (ThrownException.Link link : thrown.chain()) {
            ServiceCall call = in(new CallStack(link.frames(), null, mapping));
            inStack = inStack == null || (inStack.className == null && call != null) ? call : inStack;
        }
        for (ThrownException.Link link : thrown.chain()) {
            FailedCallback wrapper = link.failedCallback();
            if (wrapper != null) {
                String method = inStack != null && inStack.className != null && inStack.lifecycleCallback() != null
                        ? inStack.method
                        : thrown.chain().stream().anyMatch(each -> each.passesThrough("instantiateService"))
                                ? "constructor"
                                : wrapper.callback();
                return new ServiceCall(mapping.className(wrapper.className()), method, link.quote());
            }
        }
        return inStack;
    }

    /** As {@link #in(ThrownException, Mapping)}, and also any callback that a service's base class defines. */
    public static @Nullable ServiceCall ofCrash(ThrownException thrown, Mapping mapping) {
        ServiceCall call = in(thrown, mapping);
        for (ThrownException.Link link : thrown.chain()) {
            call = call != null ? call : FrameworkCallback.in(new CallStack(link.frames(), null, mapping).javaFrames());
        }
        return call;
    }

    /** @param known a component that the system named, which is a service whatever its class is called */
    public static @Nullable ServiceCall in(CallStack stack, @Nullable Component known) {
        List<Frame.Java> frames = stack.javaFrames();
        for (int i = 0; i < frames.size(); i++) {
            List<String> callbacks = dispatchedBy(frames.get(i));
            if (callbacks != null) {
                return dispatched(frames.subList(0, i), callbacks, frames.get(i));
            }
        }
        // A lifecycle method that some other dispatch reached was merely called by the app itself.
        boolean cutShort = !stack.reachesLooper();
        Frame.Java entry = stack.find(frame -> !frame.className().startsWith("android.")
                && (LIFECYCLE.contains(frame.method())
                        ? cutShort
                                && (ONLY_IN_SERVICES.contains(frame.method())
                                        || namedLikeService(frame)
                                        || (known != null && known.className().equals(frame.className())))
                        : ONLY_IN_SERVICES.contains(frame.method())));
        return entry == null ? null : new ServiceCall(entry.className(), entry.method(), entry.quote());
    }

    private static @Nullable List<String> dispatchedBy(Frame.Java frame) {
        return frame.className().equals("android.app.ActivityThread") ? DISPATCHERS.get(frame.method()) : null;
    }

    private static boolean namedLikeService(Frame.Java frame) {
        return frame.className().endsWith("Service");
    }

    /** The outermost override is the service's own class, unless a generated or renamed wrapper stands around it. */
    private static ServiceCall dispatched(List<Frame.Java> above, List<String> callbacks, Frame.Java dispatcher) {
        Frame.Java entry = null;
        for (int i = above.size() - 1; i >= 0; i--) {
            Frame.Java frame = above.get(i);
            boolean overrides =
                    callbacks.contains(frame.method()) || frame.method().equals("onStart");
            if (overrides
                    && !frame.className().startsWith("android.")
                    && (entry == null || (ShortNames.obfuscated(entry.className()) && namedLikeService(frame)))) {
                entry = frame;
            }
        }
        if (entry == null) {
            return new ServiceCall(null, callbacks.get(0), dispatcher.quote());
        }
        String method = callbacks.contains(entry.method()) ? entry.method() : callbacks.get(0);
        return new ServiceCall(entry.className(), method, entry.quote());
    }

    /** The callback as findings report it; null for those of jobs and worker threads. */
    public @Nullable String lifecycleCallback() {
        return LIFECYCLE.contains(method) ? method : null;
    }

    /** Whether the class looks like one that services extend, rather than a service of its own. */
    public boolean inheritable(String appPackage) {
        if (className == null) {
            return false;
        }
        String name = ShortNames.simple(className);
        Authorship author = Authorship.of(className, appPackage);
        return author == Authorship.SUPPORT
                || author == Authorship.LIBRARY
                || Stream.of("Base", "Abstract", "Hilt_", "Dagger").anyMatch(name::contains);
    }

    /** {@code SyncService.onCreate}, or {@code a service's onCreate}. */
    public String label() {
        return className == null ? "a service's " + method : ShortNames.simple(className) + "." + method;
    }
}
