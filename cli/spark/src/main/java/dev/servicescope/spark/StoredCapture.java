package dev.servicescope.spark;

import java.io.Serializable;
import java.util.Locale;
import java.util.Set;

/**
 * A file or folder to analyse.
 *
 * @param name a plain path where it is {@code local}, so that every machine reads it in place; else a URI
 */
record StoredCapture(String name, boolean local, long bytes) implements Serializable {
    private static final Set<String> PACKED = Set.of("zip", "gz", "tgz", "bz2");

    /** A bugreport packs about eight to one. */
    private static final int PACKING = 8;

    /** What opening any capture costs, as so many bytes of log. */
    private static final long OVERHEAD = 1 << 20;

    /** The work of analysing it, in bytes of log. */
    long weight() {
        boolean packed =
                PACKED.contains(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
        return OVERHEAD + bytes * (packed ? PACKING : 1);
    }
}
