package dev.servicescope.internal.replay.diagnosis.incident;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the kind of an incident from its exception. */
public final class ExceptionKinds {
    private static final Pattern WRAPPER =
            Pattern.compile("Unable to (create|instantiate|start|bind to|unbind to|stop) service ([\\w.$]*[\\w$])");

    private static final Pattern DETAILS =
            Pattern.compile("\\w@\\p{XDigit}|Intent \\{|Starting FGS|not allowed|Time limit|requires ");
    private static final Pattern NOTIFICATION_FLAGS = Pattern.compile(" flags=0x(\\p{XDigit}{1,8})");
    private static final int FLAG_FOREGROUND_SERVICE = 0x40;

    private static final Map<String, String> WRAPPED_CALLBACKS = Map.of(
            "create",
            "onCreate",
            "start",
            "onStartCommand",
            "bind to",
            "onBind",
            "unbind to",
            "onUnbind",
            "stop",
            "onDestroy");

    /** Parts of an exception's class or message. The first kind that matches anywhere in the chain wins. */
    private static final List<Map.Entry<Kind, List<String>>> MARKS = List.of(
            Map.entry(
                    Kind.FGS_NOT_STARTED,
                    List.of(
                            "ForegroundServiceDidNotStartInTime",
                            "did not then call Service.startForeground",
                            "Last startServiceCommon() call")),
            Map.entry(
                    Kind.FGS_TIMEOUT,
                    List.of(
                            "ForegroundServiceDidNotStopInTime",
                            "did not stop within its timeout",
                            "did not stop within a timeout")),
            Map.entry(
                    Kind.FGS_NOT_ALLOWED,
                    List.of(
                            "ForegroundServiceStartNotAllowed",
                            "not allowed due to mAllowStartForeground",
                            "Time limit already exhausted for foreground")),
            Map.entry(
                    Kind.FGS_TYPE,
                    List.of(
                            "ForegroundServiceTypeException",
                            "Starting FGS with",
                            "is not a subset of foregroundServiceType",
                            "require a foreground service of type",
                            "Permission Denial: startForeground")),
            Map.entry(
                    Kind.FGS_BAD_NOTIFICATION,
                    List.of(
                            "Bad notification for startForeground",
                            "ForegroundServiceNotificationException",
                            "Bad notification(tag=",
                            "invalid channel for service notification",
                            "IllegalArgumentException: null notification")),
            Map.entry(
                    Kind.BACKGROUND_START_DENIED,
                    List.of("BackgroundServiceStartNotAllowed", "IllegalStateException: Not allowed to start service")),
            Map.entry(Kind.CONNECTION_LEAK, List.of("ServiceConnectionLeaked", "has leaked ServiceConnection")),
            Map.entry(
                    Kind.UNBIND_ERROR,
                    List.of(
                            "IllegalArgumentException: Service not registered",
                            "IllegalArgumentException: Unbinding Service")));

    /** Play Console strips messages. These tell the kind by an exception's class and a method on its stack. */
    private record Thrower(String type, String method, Kind kind) {}

    private static final List<Thrower> THROWERS = List.of(
            new Thrower("Exception", "generateForegroundServiceDidNotStartInTimeException", Kind.FGS_NOT_STARTED),
            new Thrower("Exception", "generateForegroundServiceDidNotStopInTimeException", Kind.FGS_TIMEOUT),
            new Thrower("SecurityException", "setServiceForeground", Kind.FGS_TYPE),
            new Thrower("IllegalStateException", "startServiceCommon", Kind.BACKGROUND_START_DENIED),
            new Thrower("IllegalArgumentException", "forgetServiceDispatcher", Kind.UNBIND_ERROR));

    private ExceptionKinds() {}

    static Statement statementOf(ThrownException thrown, Mapping mapping) {
        for (Map.Entry<Kind, List<String>> marks : MARKS) {
            Statement statement = null;
            for (ThrownException.Link link : thrown.chain()) {
                String text = link.type() + ": " + link.message();
                int at = marks.getValue().stream()
                        .mapToInt(text::indexOf)
                        .filter(index -> index >= 0)
                        .min()
                        .orElse(-1);
                // What stands before the mark is a wrapper's, and names the caller and not the service.
                if (at >= 0 && (statement == null || statement.component() == null)) {
                    Statement found = Statement.of(marks.getKey(), text.substring(at));
                    statement = statement == null || found.component() != null ? found : statement;
                }
            }
            if (statement != null) {
                return statement;
            }
        }
        if (!thrown.chain().isEmpty()
                && isOfForegroundNotification(thrown.chain().get(0).message())) {
            return Statement.of(Kind.FGS_BAD_NOTIFICATION, thrown.chain().get(0).message());
        }
        for (Thrower thrower : THROWERS) {
            for (ThrownException.Link link : thrown.chain()) {
                if (link.message().isBlank()
                        && link.type().endsWith(thrower.type())
                        && link.frames().stream()
                                .anyMatch(frame -> frame.method().equals(thrower.method()))) {
                    return Statement.of(thrower.kind(), "");
                }
            }
        }
        boolean inService = thrown.form() != ThrownException.Form.LOGGED && serviceCall(thrown, mapping) != null;
        String text = thrown.chain().isEmpty() ? "" : thrown.chain().get(0).message();
        return new Statement(inService ? Kind.SERVICE_CRASH : null, null, null, text);
    }

    /**
     * Whether a logged exception is one that the app met, and not a mention. Without a stack, it must be of a kind
     * that can be caught, and carry the system's own details.
     */
    static boolean isCaught(ThrownException logged, Statement statement) {
        Kind kind = statement.kind();
        if (kind == null
                || logged.chain().stream().anyMatch(link -> !link.frames().isEmpty())) {
            return kind != null;
        }
        return kind != Kind.FGS_NOT_STARTED
                && kind != Kind.FGS_TIMEOUT
                && (statement.component() != null
                        || DETAILS.matcher(statement.text()).find());
    }

    /** Old versions crash an app for any notification that cannot be shown, so its flags must say whose it is. */
    private static boolean isOfForegroundNotification(String message) {
        Matcher flags = NOTIFICATION_FLAGS.matcher(message);
        return message.startsWith("Bad notification posted")
                && flags.find()
                && (Long.parseLong(flags.group(1), 16) & FLAG_FOREGROUND_SERVICE) != 0;
    }

    /** The service in "Unable to start service ... with Intent { cmp=... }", the only wrapper that names a package. */
    public static @Nullable Component startedService(ThrownException thrown) {
        for (ThrownException.Link link : thrown.chain()) {
            Matcher wrapper = WRAPPER.matcher(link.message());
            Component named = wrapper.lookingAt()
                    ? Statement.of(Kind.SERVICE_CRASH, link.message()).component()
                    : null;
            if (named != null && named.className().equals(wrapper.group(2))) {
                return named;
            }
        }
        return null;
    }

    /** The service callback in which an exception was thrown. */
    public static @Nullable ServiceCall serviceCall(ThrownException thrown, Mapping mapping) {
        ServiceCall inStack = null;
        for (ThrownException.Link link : thrown.chain()) {
            ServiceCall call = ServiceCall.in(new CallStack(link.frames(), null, mapping));
            inStack = inStack == null || (inStack.className() == null && call != null) ? call : inStack;
        }
        for (ThrownException.Link link : thrown.chain()) {
            Matcher wrapper = WRAPPER.matcher(link.message());
            if (wrapper.lookingAt() && !wrapper.group(2).equals("Intent")) {
                String stated = WRAPPED_CALLBACKS.getOrDefault(wrapper.group(1), "constructor");
                String method = inStack != null && inStack.className() != null && inStack.lifecycleCallback() != null
                        ? inStack.method()
                        : stated;
                return new ServiceCall(mapping.className(wrapper.group(2)), method, link.quote());
            }
        }
        return inStack;
    }
}
