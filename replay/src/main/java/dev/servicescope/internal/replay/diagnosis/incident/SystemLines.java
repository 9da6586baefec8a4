package dev.servicescope.internal.replay.diagnosis.incident;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.wording.HiddenPackage;
import org.jspecify.annotations.Nullable;

/** Reads the lines around a refusal. They are too common to keep as evidence, and matter only there. */
public final class SystemLines {
    private static final int LINES_BEFORE = 12;

    public record Hidden(HiddenPackage pair, Quote quote) {}

    private SystemLines() {}

    /** The line by which package visibility hid the app that a refused call was for; null if there is none. */
    public static @Nullable Hidden hiddenBefore(Capture capture, Incident notFound) {
        Quote refusal = notFound.reports().get(0).quote();
        String target = notFound.statement().targetPackage();
        for (Source source : capture.sources()) {
            if (target == null || refusal.line() == null || !source.name().equals(refusal.source())) {
                continue;
            }
            for (int row = refusal.row() - 1; row >= Math.max(0, refusal.row() - LINES_BEFORE); row--) {
                HiddenPackage pair = HiddenPackage.in(source.text(row));
                if (pair != null && pair.target().equals(target)) {
                    return new Hidden(pair, source.line(row).quote());
                }
            }
        }
        return null;
    }
}
