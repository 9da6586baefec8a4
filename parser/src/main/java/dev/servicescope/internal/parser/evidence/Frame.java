package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One frame of a stack. */
public sealed interface Frame {
    Quote quote();

    /**
     * @param location what stood in the parentheses: {@code Orders.kt:41}, {@code Native method}, or empty
     * @param locks the monitors named below this frame
     */
    record Java(String className, String method, String location, List<Monitor> locks, Quote quote) implements Frame {
        @Override
        public String toString() {
            return className + "." + method + (location.isEmpty() ? "" : "(" + location + ")");
        }
    }

    /** @param symbol without its offset; empty when unknown, and likewise {@code library} */
    record Native(String library, String symbol, Quote quote) implements Frame {}

    /** @param holderTid the runtime's thread id of the holder, where the dump names one */
    record Monitor(
            Use use, String address, String type, @Nullable Integer holderTid, Quote quote) {}

    enum Use {
        LOCKED,
        WAITING_TO_LOCK,
        WAITING_ON,
        SLEEPING_ON
    }
}
