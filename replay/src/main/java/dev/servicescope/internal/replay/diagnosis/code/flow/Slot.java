package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.AppField;
import org.jspecify.annotations.Nullable;

/**
 * A place in memory.
 *
 * @param object null for a static field
 * @param key an {@code AppField}, the {@code MemberRef} of an absent class, an index, an extra's name or a {@link Part}
 */
public record Slot(@Nullable Value object, Object key) {
    /** What is kept of Android's and Java's own objects. */
    enum Part {
        TARGET,
        ACTION,
        /** 1 while an intent has no extra but those in memory, and an array nothing but zeros besides. */
        COMPLETE,
        NAME,
        ORDINAL
    }

    /** Whether code that is not followed cannot change it. */
    boolean isFixed() {
        return key instanceof AppField field
                ? field.isFinal()
                : key == Part.TARGET || key == Part.NAME || key == Part.ORDINAL;
    }
}
