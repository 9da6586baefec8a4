package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.history.History;

/** Recognises reports that only follow from something else, and would be false alarms as findings. */
final class FollowUpReports {
    private FollowUpReports() {}

    static boolean isFollowUp(Incident incident, History history) {
        boolean skipped = incident.has(channel -> channel == Channel.ANR_SKIPPED)
                && !incident.has(channel -> channel != Channel.ANR_SKIPPED && channel != Channel.TIMEOUT);
        boolean onlyBroughtDown = !incident.has(channel -> channel != Channel.BROUGHT_DOWN);
        return skipped || (onlyBroughtDown && processEnded(incident, history));
    }

    /** Any death or force stop brings down a service that is still starting, with the same line as a missed deadline. */
    private static boolean processEnded(Incident incident, History history) {
        Component service = incident.component();
        return service != null && history.appWasEnding(service.packageName(), incident.time());
    }
}
