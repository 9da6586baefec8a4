package dev.servicescope.internal.parser.capture;

/** How much input one capture may hold. docs/limits.md lists these. */
public final class Limits {
    /** Of one plain file, and of all that a capture unpacks. A line's offset then fits 32 bits. */
    public static final long BYTES = (4L << 30) - 1;

    /** Logs pack about 10 to 1. */
    public static final int PACKING_RATIO = 200;

    /** Any ratio is accepted up to this many unpacked bytes. */
    public static final long BYTES_AT_ANY_RATIO = 256L << 20;

    public static final int ENTRIES = 50_000;
    public static final int NESTING = 5;
    public static final int LINES = 50_000_000;
    public static final int LINE_BYTES = 64 << 10;

    private Limits() {}
}
