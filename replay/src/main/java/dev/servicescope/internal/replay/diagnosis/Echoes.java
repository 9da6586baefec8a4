package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.inquiry.Inquiry;
import dev.servicescope.internal.replay.diagnosis.inquiry.Window;
import java.util.stream.Stream;

/** Recognises reports that only follow from something else, and would be false alarms as findings. */
final class Echoes {
    private static final long SAME_EVENT_MS = 1_000;

    private Echoes() {}

    static boolean isEcho(Inquiry inquiry, Incident incident) {
        boolean skipped = incident.has(channel -> channel == Channel.ANR_SKIPPED)
                && !incident.has(channel -> channel != Channel.ANR_SKIPPED && channel != Channel.TIMEOUT);
        boolean onlyBroughtDown = !incident.has(channel -> channel != Channel.BROUGHT_DOWN);
        return skipped || (onlyBroughtDown && processEnded(inquiry, incident));
    }

    /** Any death or force stop brings down a service that is still starting, with the same line as a missed deadline. */
    private static boolean processEnded(Inquiry inquiry, Incident incident) {
        Component service = incident.component();
        String app = service == null ? null : service.packageName();
        Window before = Window.before(incident.time(), SAME_EVENT_MS);
        return Stream.of(ProcessEvidence.Died.class, ProcessEvidence.Killed.class, ProcessEvidence.ForceStopped.class)
                .anyMatch(type -> !inquiry.about(app, type, before).isEmpty());
    }
}
