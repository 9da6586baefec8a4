package dev.servicescope.internal.replay;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.build.Replay;
import dev.servicescope.internal.replay.history.build.ReplayScope;
import org.jspecify.annotations.Nullable;

/** A capture's history. In a long log, the services that no finding can concern are replayed only when asked for. */
public final class CaptureHistory {
    /** With less evidence than this, replaying every app takes a few hundredths of a second. */
    private static final int LONG_LOG = 5_000;

    private final History forFindings;
    private final @Nullable Capture toReplayInFull;
    private @Nullable History whole;

    private CaptureHistory(History forFindings, @Nullable Capture toReplayInFull) {
        this.forFindings = forFindings;
        this.toReplayInFull = toReplayInFull;
    }

    static CaptureHistory of(History whole) {
        return new CaptureHistory(whole, null);
    }

    static CaptureHistory of(Capture capture) {
        boolean isLong = capture.evidence().size() >= LONG_LOG;
        ReplayScope scope = isLong ? ReplayScope.forFindings(capture.evidence()) : ReplayScope.EVERY_APP;
        return new CaptureHistory(Replay.run(capture, scope), scope.coversEveryApp() ? null : capture);
    }

    public History forFindings() {
        return forFindings;
    }

    /** Whether {@link #forFindings} leaves out the services of some apps. */
    public boolean isPartial() {
        return toReplayInFull != null;
    }

    public synchronized History whole() {
        if (whole == null) {
            whole = toReplayInFull == null ? forFindings : Replay.run(toReplayInFull);
        }
        return whole;
    }
}
