package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.advice.MainThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.Weight;
import org.jspecify.annotations.Nullable;

/** The process's first WebView was loading and starting Chromium. */
final class WebViewInit implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        StuckThread thread = stall.caught();
        Quote start = thread == null ? null : thread.sample().webViewStart();
        if (thread == null || start == null) {
            return null;
        }
        Frame.Java user = thread.sample().stack().blamed();
        boolean named = user != null && !thread.sample().stack().blamesKnownLibrary();
        return new Argument(Cause.WEBVIEW_INIT, Weight.PROVEN)
                .saying(
                        "the first WebView was starting on the main thread",
                        "the main thread was starting Chromium for the process's first use of WebView"
                                + (user != null && named ? ", in " + ShortNames.of(user) : ""))
                .because("the dump shows WebView's start-up code", start)
                .but("one stack does not show how much of the wait that took", Weight.LIKELY)
                .fixedOnlyBy(MainThreadAdvice.forWebViewStart(stall));
    }
}
