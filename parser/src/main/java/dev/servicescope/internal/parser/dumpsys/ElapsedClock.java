package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.SectionReader;
import dev.servicescope.internal.parser.reader.Times;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Ties the time since boot to the device's clock, from the one line of {@code dumpsys alarm} that has both. */
public final class ElapsedClock implements SectionReader {
    private final Clock clock;
    private @Nullable Moment now;
    private long elapsedMs;

    public ElapsedClock(Clock clock) {
        this.clock = clock;
    }

    // nowRTC=1796112000565=2026-12-01 09:00:00.565 nowELAPSED=4293005
    @Override
    public boolean read(Line line, String text) {
        String reading = text.startsWith("nowRTC=") ? text.substring("nowRTC=".length()) : null;
        Long epochMs = LineValues.number(reading);
        if (reading == null || epochMs == null) {
            return false;
        }
        LocalDateTime local = Times.local(LineValues.after(reading, "="));
        Long elapsed = Times.millis(LineValues.value(text, "nowELAPSED="));
        if (local != null && elapsed != null) {
            now = clock.ofLocal(local.withNano(0)).plusMillis(Math.floorMod(epochMs, 1_000));
            elapsedMs = elapsed;
        }
        return true;
    }

    /** When the alarms were dumped. */
    @Nullable
    Moment readAt() {
        return now;
    }

    @Nullable
    Moment at(@Nullable Long elapsed) {
        return now == null || elapsed == null ? null : now.plusMillis(elapsed - elapsedMs);
    }
}
