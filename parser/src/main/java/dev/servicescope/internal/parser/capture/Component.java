package dev.servicescope.internal.parser.capture;

import org.jspecify.annotations.Nullable;

/** A component's name, always with the class in full. */
public record Component(String packageName, String className) {
    /** Reads {@code pkg/.Cls}, {@code pkg/full.Cls} or either in braces; null for anything else. */
    public static @Nullable Component parse(String text) {
        String name = text.startsWith("{") && text.endsWith("}") ? text.substring(1, text.length() - 1) : text;
        int slash = name.indexOf('/');
        if (slash <= 0 || slash == name.length() - 1 || name.indexOf(' ') >= 0) {
            return null;
        }
        String packageName = name.substring(0, slash);
        String className = name.substring(slash + 1);
        // Isolated instances print as comp:instanceName.
        int instance = className.indexOf(':');
        if (instance > 0) {
            className = className.substring(0, instance);
        }
        return new Component(packageName, className.startsWith(".") ? packageName + className : className);
    }

    public String simpleName() {
        return className.substring(className.lastIndexOf('.') + 1);
    }

    /** The form that Android logs: {@code com.shop/.SyncService}. */
    public String shortName() {
        return className.startsWith(packageName + ".")
                ? packageName + "/" + className.substring(packageName.length())
                : toString();
    }

    // By hand, since the generated pair is slow to link and to run, and components are the keys of a replay.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Component that
                && className.equals(that.className)
                && packageName.equals(that.packageName);
    }

    @Override
    public int hashCode() {
        return packageName.hashCode() * 31 + className.hashCode();
    }

    @Override
    public String toString() {
        return packageName + "/" + className;
    }
}
