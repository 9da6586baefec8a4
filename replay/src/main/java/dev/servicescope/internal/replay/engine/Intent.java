package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.parser.capture.Component;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asks for: a component, or an action within a package.
 *
 * @param fromBackground {@code FLAG_FROM_BACKGROUND}, which alarms and jobs set
 */
public record Intent(
        @Nullable Component component,
        @Nullable String packageName,
        @Nullable String action,
        boolean fromBackground) {
    public static Intent of(Component component) {
        return new Intent(component, null, null, false);
    }

    public static Intent of(Component component, @Nullable String action) {
        return new Intent(component, null, action, false);
    }

    /** Equal for intents that {@code Intent.filterEquals}, and so share one binding. */
    public String filter() {
        StringJoiner parts = new StringJoiner(" ");
        if (action != null) {
            parts.add("act=" + action);
        }
        if (packageName != null) {
            parts.add("pkg=" + packageName);
        }
        if (component != null) {
            parts.add("cmp=" + component.shortName());
        }
        return parts.toString();
    }
}
