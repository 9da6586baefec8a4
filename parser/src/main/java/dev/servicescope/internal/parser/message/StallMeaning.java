package dev.servicescope.internal.parser.message;

import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.StallEvidence;
import org.jspecify.annotations.Nullable;

/** The messages that bear on a stall without timing the main thread. */
enum StallMeaning {
    LOOPER_ENDED,
    POOL_STARVED,
    FOCUS_GAINED,
    FOCUS_LOST;

    /** Null when the line does not say whose it is. */
    @Nullable
    Evidence of(ShapeMatch fields, Origin origin) {
        int pid = origin.writerPid();
        Integer duration = fields.integer("duration");
        boolean main = origin.writerTid() == pid || origin.writerTid() == LogHeader.UNKNOWN;
        return switch (this) {
            case LOOPER_ENDED -> pid > 0 && main ? new StallEvidence.MainLooperEnded(origin, pid) : null;
            case POOL_STARVED ->
                pid > 0 && duration != null ? new StallEvidence.BinderPoolStarved(origin, pid, duration) : null;
            case FOCUS_GAINED, FOCUS_LOST ->
                new StallEvidence.FocusChanged(origin, this == FOCUS_GAINED, fields.shared("window"));
        };
    }
}
