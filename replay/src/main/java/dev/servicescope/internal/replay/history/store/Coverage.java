package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.BugreportLimit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The boots of a capture, and the limits of its bugreport. To be told in time order. */
public final class Coverage {
    private final List<BugreportLimit> limits = new ArrayList<>(0);
    private BootLog boot = new BootLog();

    public BootLog boot() {
        return boot;
    }

    /** @param logEnd when the log's last line was written, where that is in the boot that ends */
    public void nextBoot(@Nullable Moment logEnd) {
        boot.close(logEnd);
        boot = new BootLog();
    }

    public void add(BugreportLimit limit) {
        limits.add(limit);
    }

    @Nullable
    BugreportLimit limitPassedAt(Moment time) {
        for (BugreportLimit limit : limits) {
            int order = time.compareTo(limit.time());
            if (time.timed() && (limit.side() == BugreportLimit.Side.BOOT ? order < 0 : order > 0)) {
                return limit;
            }
        }
        return null;
    }
}
