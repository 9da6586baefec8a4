package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.RecordedEvent;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.history.AppEvent;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Replays the system's own histories: what they say of services, and the spans of each app's lane. */
final class RecordedHandler {

    private final ReplayContext context;
    private final AppCalls calls;
    private final JobHandler jobs;
    private final Map<String, Deque<RecordedEvent>> open = new LinkedHashMap<>();
    private final List<AppEvent> spans = new ArrayList<>();

    RecordedHandler(ReplayContext context, AppCalls calls, ConnectionHandler connections) {
        this.context = context;
        this.calls = calls;
        this.jobs = new JobHandler(context, calls, connections);
    }

    void apply(RecordedHistories.Merged step) {
        RecordedEvent event = step.event();
        if (event.book() == RecordedEvent.Book.USAGE_EVENTS) {
            foreground(step);
            return;
        }
        if (event.what() == RecordedEvent.What.JOB) {
            jobs.apply(step);
        }
        Deque<RecordedEvent> begun = open.computeIfAbsent(
                event.what() + " " + event.user() + " " + event.name(), key -> new ArrayDeque<>(1));
        if (event.edge() != RecordedEvent.Edge.ENDS) {
            begun.add(event);
        } else if (!begun.isEmpty()) {
            addSpan(begun.removeLast(), event.time(), Basis.OBSERVED);
        }
    }

    /** Ends what is still open, at a reboot or at the end of the capture. */
    void endAll(Moment time) {
        jobs.reboot();
        open.values().forEach(begun -> begun.forEach(event -> addSpan(event, time, Basis.INFERRED)));
        open.clear();
    }

    List<AppEvent> spans() {
        return spans;
    }

    private void addSpan(RecordedEvent start, Moment end, Basis basis) {
        Component service = start.service();
        String user = start.user() == 0 ? "" : " for user " + start.user();
        switch (start.what()) {
            case TOP_APP -> add(AppEvent.Kind.TOP, start.name(), "the top app" + user, start, end, basis);
            case FOREGROUND_SERVICE ->
                add(AppEvent.Kind.FOREGROUND, start.name(), "a service in the foreground" + user, start, end, basis);
            case JOB -> {
                if (service != null) {
                    add(
                            AppEvent.Kind.JOB,
                            service.packageName(),
                            "a job in " + service.simpleName() + user,
                            start,
                            end,
                            basis);
                }
            }
        }
    }

    private void add(AppEvent.Kind kind, String app, String label, RecordedEvent start, Moment end, Basis basis) {
        spans.add(new AppEvent(kind, app, null, start.time(), end, label, null, basis, start.quote()));
    }

    private void foreground(RecordedHistories.Merged step) {
        RecordedEvent event = step.event();
        ServiceName name = ServiceName.of(event.service()).withUser(event.user());
        boolean ends = event.edge() == RecordedEvent.Edge.ENDS;
        EventType type = ends ? EventType.BACKGROUND : EventType.FOREGROUND;
        TrackedService track = ends || step.logged()
                ? context.trackOrEnded(name, ProcessHandler.SAME_STEP_MS)
                : context.track(name, null);
        // A trace, or a line of Android 11 and 12, can have shown the call a moment ago.
        boolean known = step.logged()
                || (Objects.equals(track.foreground.latest(), !ends)
                        && track.recent(type, context.now(), ProcessHandler.SAME_STEP_MS) != null);
        if (event.edge() == RecordedEvent.Edge.GOES_ON) {
            goesOn(track);
            return;
        } else if (!known && ends) {
            calls.stopForeground(track, Certainty.WATCHED);
        } else if (!known) {
            doubtTimeBetween(track);
            calls.startForeground(track, Certainty.WATCHED);
        }
        TrackedEvent entry = track.recent(type, context.now(), ProcessHandler.SAME_STEP_MS);
        if (entry != null) {
            entry.cite(step.quote());
            step.repeats().forEach(entry::cite);
        }
    }

    private void goesOn(TrackedService track) {
        if (!Boolean.TRUE.equals(track.foreground.latest())) {
            Point point = context.recorder.observe(track, EventType.SEEN, "It is in the foreground already.").point;
            track.foreground.set(point, true, Certainty.WATCHED);
        }
    }

    /** No history shows whether the record lived on between two spells in the foreground. */
    private void doubtTimeBetween(TrackedService track) {
        if (track.record == null && !track.entries.isEmpty() && track.last().type == EventType.BACKGROUND) {
            Moment doubted = track.last().point.time().plusMillis(EventRecorder.BENEFIT_OF_DOUBT_MS);
            if (doubted.compareTo(context.now()) < 0) {
                track.alive.set(context.recorder.pointAt(doubted), null, Certainty.INFERRED);
            }
        }
    }
}
