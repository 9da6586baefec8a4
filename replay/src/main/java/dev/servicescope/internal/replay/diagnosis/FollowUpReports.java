package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Recognises reports that only follow from something else, and would be false alarms as findings. */
final class FollowUpReports {
    private static final long SAME_EVENT_MS = 1_000;

    /** A crash dialog can keep the process alive for a while. */
    private static final long CRASH_TO_DEATH_MS = 30_000;

    private final DiagnosisContext context;
    private final Map<String, Moment> lastCrashByApp = new HashMap<>();

    FollowUpReports(DiagnosisContext context) {
        this.context = context;
    }

    /** To be asked of every incident, in time order. */
    boolean isFollowUp(Incident incident) {
        String app = ShortNames.packageOf(incident.process());
        if (app != null && incident.has(Channel::crash)) {
            lastCrashByApp.put(app, incident.time());
        }
        boolean skipped = incident.has(channel -> channel == Channel.ANR_SKIPPED)
                && !incident.has(channel -> channel != Channel.ANR_SKIPPED && channel != Channel.TIMEOUT);
        boolean onlyBroughtDown = !incident.has(channel -> channel != Channel.BROUGHT_DOWN);
        return skipped || (onlyBroughtDown && processEnded(incident));
    }

    /** Any death or force stop brings down a service that is still starting, with the same line as a missed deadline. */
    private boolean processEnded(Incident incident) {
        Component service = incident.component();
        String app = service == null ? null : service.packageName();
        Window before = Window.before(incident.time(), SAME_EVENT_MS);
        Moment crash = app == null ? null : lastCrashByApp.get(app);
        return (crash != null && new Window(crash, incident.time()).millis() <= CRASH_TO_DEATH_MS)
                || Stream.of(
                                ProcessEvidence.Died.class,
                                ProcessEvidence.Killed.class,
                                ProcessEvidence.ForceStopped.class)
                        .anyMatch(type -> !context.about(app, type, before).isEmpty());
    }
}
