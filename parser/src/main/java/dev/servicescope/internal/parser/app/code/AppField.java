package dev.servicescope.internal.parser.app.code;

import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * A field that the app declares.
 *
 * @param initial a static field's constant: a Long or a String
 */
public record AppField(
        MemberRef member, int access, @Nullable Object initial) {
    private static final int SYNTHETIC = 0x1000;

    public boolean isFinal() {
        return Modifier.isFinal(access);
    }

    /** A compiler added it. */
    public boolean isSynthetic() {
        return (access & SYNTHETIC) != 0;
    }
}
