package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import org.jspecify.annotations.Nullable;

/** Short forms of the names in stacks and logs. */
public final class ShortNames {
    private ShortNames() {}

    /** {@code Orders$Row} for {@code com.shop.Orders$Row}; a renamed class such as {@code a.b.c} stays whole. */
    public static String simple(String className) {
        return obfuscated(className) ? className : className.substring(className.lastIndexOf('.') + 1);
    }

    /** {@code Orders.load}. */
    public static String of(Frame.Java frame) {
        return simple(frame.className()) + "." + frame.method();
    }

    /** {@code com.shop} for the process {@code com.shop:sync}. */
    public static @Nullable String packageOf(@Nullable String process) {
        return process == null || process.indexOf(':') <= 0 ? process : process.substring(0, process.indexOf(':'));
    }

    /** The top-level class: {@code com.shop.Orders} for {@code com.shop.Orders$load$1}. */
    public static String outer(String className) {
        int nested = className.indexOf('$');
        return nested > 0 ? className.substring(0, nested) : className;
    }

    /** D8 moves calls of newer APIs into such classes, and names them after any class of the app. */
    public static boolean isApiOutline(String className) {
        return className.contains("$$ExternalSyntheticApiModelOutline");
    }

    public static boolean obfuscated(String className) {
        String outer = outer(className);
        int dot = outer.lastIndexOf('.');
        int length = outer.length() - dot - 1;
        // Shrinkers also gather classes in one package of a letter or two, or in none: X.Hq4, Hq4.
        return length <= 2
                || (length <= 5 && Character.isLowerCase(outer.charAt(dot + 1)))
                || (length <= 4 && (dot == 1 || dot == 2) && !outer.startsWith("rx."))
                || (length == 3 && dot < 0 && outer.chars().anyMatch(Character::isDigit));
    }
}
