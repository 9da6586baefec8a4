package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines that the main thread itself logged during a wait. They show that it ran, not that it was free.
 *
 * @param longestGapMs its longest silence, counting both ends of the wait
 */
public record MainThreadLines(List<Line> lines, long longestGapMs, long windowMs) {
    private static final int MOST_LINES = 5_000;

    static MainThreadLines of(DiagnosisContext context, @Nullable Integer pid, Window window) {
        if (pid == null || window.millis() == 0) {
            return new MainThreadLines(List.of(), 0, 0);
        }
        List<Line> lines = context.capture().linesOf(pid, window.from(), window.to(), MOST_LINES).stream()
                .filter(line -> line.header() != null
                        && line.header().tid() == pid
                        && line.time().compareTo(window.to()) < 0)
                .toList();
        long longest = 0;
        Moment last = window.from();
        for (Line line : lines) {
            longest = Math.max(longest, new Window(last, line.time()).millis());
            last = line.time();
        }
        return new MainThreadLines(lines, Math.max(longest, new Window(last, window.to()).millis()), window.millis());
    }

    /** It logged all through the wait. */
    public boolean steady() {
        return lines.size() >= 2 && longestGapMs * 2 <= windowMs + windowMs / 10;
    }

    public Line last() {
        return lines.get(lines.size() - 1);
    }
}
