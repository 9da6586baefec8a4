package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of startForeground whose exception the app caught, while the deadline kept running. */
record FailedCall(ThrownException.Link thrown) {
    static final String FIX =
            "Remove the cause of the exception that startForeground() threw. Catching the exception does not help, since the system still waits for a call that succeeds.";

    /** Only a stack that goes through the service's own class ties the call to it. */
    static @Nullable FailedCall during(Stall stall) {
        Component service = stall.subject().component();
        if (service == null) {
            return null;
        }
        return stall.context().about(stall.subject().pid(), ThrownException.class, stall.window()).stream()
                .filter(exception -> exception.form() == ThrownException.Form.LOGGED)
                .flatMap(exception -> exception.chain().stream())
                .filter(link -> callsFrom(service, link.frames()))
                .findFirst()
                .map(FailedCall::new)
                .orElse(null);
    }

    private static boolean callsFrom(Component service, List<Frame.Java> frames) {
        return frames.stream().anyMatch(frame -> frame.method().equals("startForeground"))
                && frames.stream().anyMatch(frame -> frame.className().equals(service.className()));
    }

    void tell(FindingDraft draft) {
        draft.say(
                "It did try: startForeground() threw " + ShortNames.simple(thrown.type()) + ", which the app caught.");
        draft.cite(thrown.quote(), "the call of startForeground() failed");
    }
}
