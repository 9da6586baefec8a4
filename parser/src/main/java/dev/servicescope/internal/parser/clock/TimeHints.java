package dev.servicescope.internal.parser.clock;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** What one source says of date and zone outside its log stamps. Filled in while it is scanned. */
public final class TimeHints {
    /** When the bugreport began. */
    public @Nullable LocalDateTime reportStart;

    /** The date of the last thread dump. */
    public @Nullable LocalDateTime dumpDate;

    /** The zone's name, from the system properties or a vendor's header. */
    public @Nullable String zoneName;

    /** The offset that a thread dump was printed with. */
    public @Nullable ZoneOffset offset;
}
