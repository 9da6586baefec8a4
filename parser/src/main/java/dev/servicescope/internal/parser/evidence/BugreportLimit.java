package dev.servicescope.internal.parser.evidence;

/** One end of the time that a bugreport describes. It is evidence only where something in the capture lies beyond it. */
public record BugreportLimit(Origin origin, Side side) implements Evidence {
    public enum Side {
        /** The boot in which the bugreport was taken. */
        BOOT,
        /** What is dated later may have been written before the clock was set back, and so in any boot. */
        END
    }
}
