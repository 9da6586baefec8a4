package dev.servicescope.internal.parser.wording;

import dev.servicescope.internal.parser.capture.Component;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * ActivityThread's wrapper around an exception that left a service callback: "Unable to start service ...".
 *
 * @param callback its name, or {@code constructor}
 * @param component given only by the wrappers that print an explicit Intent
 */
public record FailedCallback(
        String className, String callback, @Nullable Component component, boolean nullIntent) {
    private static final Pattern WRAPPER = Pattern.compile(
            "Unable to (create|instantiate|start|bind to|unbind to|stop|call onTime\\w++ on) service ([\\w.$]*[\\w$])");
    private static final Pattern CAUSE = Pattern.compile("(?:^|: )((?:[a-z]\\w*+\\.)++\\w+(?:Exception|Error))(?=:|$)");
    private static final Map<String, String> CALLBACKS = Map.of(
            "create",
            "onCreate",
            "instantiate",
            "constructor",
            "start",
            "onStartCommand",
            "bind to",
            "onBind",
            "unbind to",
            "onUnbind",
            "stop",
            "onDestroy");

    /** An exception as a wrapper's message repeats it. */
    public record Repeated(String type, String message) {}

    /** The last exception that a message repeats; null if it repeats none. */
    public static @Nullable Repeated causeIn(String message) {
        return CAUSE.matcher(message)
                .results()
                .reduce((outer, inner) -> inner)
                .map(last -> new Repeated(
                        last.group(1),
                        message.substring(Math.min(message.length(), last.end() + 1))
                                .strip()))
                .orElse(null);
    }

    /** Null for any other message. */
    public static @Nullable FailedCallback in(String message) {
        Matcher wrapper = WRAPPER.matcher(message);
        if (!wrapper.lookingAt() || wrapper.group(2).equals("Intent")) {
            return null;
        }
        String className = wrapper.group(2);
        Component named = Statement.componentIn(message);
        return new FailedCallback(
                className,
                CALLBACKS.getOrDefault(wrapper.group(1), "onTimeout"),
                named != null && named.className().equals(className) ? named : null,
                message.contains(" with null: "));
    }
}
