package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.RecordedEvent;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.TrackedConnection;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replays the runs of jobs. The system binds to a job's service for as long as the job runs. */
final class JobHandler {
    private record Run(
            RecordedEvent start,
            TrackedService track,
            TrackedEvent event,
            @Nullable TrackedConnection binding) {}

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final AppCalls calls;
    private final ConnectionHandler connections;
    private final Map<String, List<Run>> running = new HashMap<>();

    JobHandler(ReplayContext context, AppCalls calls, ConnectionHandler connections) {
        this.context = context;
        this.recorder = context.recorder;
        this.calls = calls;
        this.connections = connections;
    }

    void apply(RecordedHistories.Merged step) {
        RecordedEvent job = step.event();
        List<Run> runs = running.computeIfAbsent(
                job.user() + " " + (job.service() == null ? job.name() : job.service()), key -> new ArrayList<>(1));
        TrackedEvent event = job.edge() == RecordedEvent.Edge.ENDS ? stop(job, runs) : start(job, runs);
        step.repeats().forEach(event::cite);
    }

    /** No job outlives the boot. */
    void reboot() {
        running.clear();
    }

    private TrackedEvent start(RecordedEvent job, List<Run> runs) {
        boolean begins = job.edge() == RecordedEvent.Edge.BEGINS;
        TrackedService track = job.service() == null ? context.directory.recordless(null) : calls.reach(nameOf(job));
        TrackedEvent event = recorder.note(
                track,
                begins ? EventType.JOB_STARTED : EventType.SEEN,
                Basis.OBSERVED,
                label(job) + (begins ? " starts." : " is running already."));
        TrackedConnection binding = null;
        if (job.service() != null) {
            if (!track.endWouldBeLogged()) {
                track.alive.set(event.point, true, Certainty.INFERRED);
            }
            track.jobsRunning++;
            binding = connections.boundBySystem(track, event.point);
        }
        runs.add(new Run(job, track, event, binding));
        return event;
    }

    private TrackedEvent stop(RecordedEvent job, List<Run> runs) {
        Run run = takeRun(job, runs);
        TrackedService track = run != null
                ? run.track()
                : job.service() == null
                        ? context.directory.recordless(null)
                        : context.trackOrEnded(nameOf(job), ProcessHandler.SAME_STEP_MS);
        RecordedEvent.Job details = job.job();
        String reason = details == null || details.stopReason() == null ? "" : ": " + details.stopReason();
        if (details != null && details.timedOut()) {
            recorder.note(
                    track, EventType.TIMEOUT, Basis.OBSERVED, "The job scheduler gives up waiting" + reason + ".");
        }
        TrackedEvent event =
                recorder.note(track, EventType.JOB_STOPPED, Basis.OBSERVED, label(job) + " stops" + reason + ".");
        if (run != null && run.event().type == EventType.JOB_STARTED) {
            run.event().durationMicros =
                    job.time().micros() - run.start().time().micros();
        }
        if (run != null && run.binding() != null) {
            track.jobsRunning--;
            if (run.binding().to == null) {
                connections.close(run.binding(), event.point);
            }
        }
        if (job.service() != null && isUnneeded(track)) {
            context.end(
                    track,
                    Basis.INFERRED,
                    "The system unbinds after its last job, and nothing else is known to keep it.");
        }
        return event;
    }

    /** The run with the same id, else the latest: an earlier one has lost its stop. Only the job history has ids. */
    private static @Nullable Run takeRun(RecordedEvent stop, List<Run> runs) {
        Integer id = idOf(stop);
        int chosen = -1;
        for (int index = 0; index < runs.size(); index++) {
            Integer other = idOf(runs.get(index).start());
            if (id != null && id.equals(other)) {
                return runs.remove(index);
            }
            chosen = id == null || other == null ? index : chosen;
        }
        return chosen < 0 ? null : runs.remove(chosen);
    }

    private boolean isUnneeded(TrackedService track) {
        return !track.hasEnded()
                && !track.endWouldBeLogged()
                && !Boolean.TRUE.equals(track.started.latest())
                && !Boolean.TRUE.equals(track.foreground.latest())
                && track.bindings.stream().allMatch(binding -> binding.to != null)
                && !context.lookahead.listedAfter(track, context.now());
    }

    private static @Nullable Integer idOf(RecordedEvent job) {
        return job.job() == null ? null : job.job().id();
    }

    private static ServiceName nameOf(RecordedEvent job) {
        return ServiceName.of(job.service()).withUser(job.user());
    }

    /** The tag is shown where it says more than the service's name. */
    private static String label(RecordedEvent job) {
        Integer id = idOf(job);
        boolean plain = job.service() != null && job.service().equals(Component.parse(job.name()));
        return (id == null ? "A job" : "Job " + id) + (plain ? "" : " tagged " + job.name());
    }
}
