package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.AppSign;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that one app did, in time order. It reads the app's log lines, so the capture must be open. */
public final class AppLane {
    /** The log, the event log and DropBox report one crash within this time. */
    private static final long SAME_CRASH_MS = 5_000;

    private final History history;
    private final String app;
    private final List<AppEvent> events = new ArrayList<>();
    private final Map<Integer, Moment> lastCrash = new HashMap<>();
    private final Map<String, AppSign> resumed = new LinkedHashMap<>();

    private AppLane(History history, String app) {
        this.history = history;
        this.app = app;
    }

    /** @param app a package, whose lane has all its processes, or the name of one process */
    public static List<AppEvent> of(Capture capture, History history, String app) {
        AppLane lane = new AppLane(history, app);
        Set<Integer> writers = new HashSet<>();
        history.processes().stream().filter(life -> lane.owns(life.name())).forEach(life -> writers.add(life.pid()));
        for (Evidence evidence : capture.evidence()) {
            lane.add(evidence);
            // system_server, which logs the starts of processes, logs those of activities too.
            if (evidence instanceof ProcessEvidence.Started && evidence.origin().writerPid() > 0) {
                writers.add(evidence.origin().writerPid());
            }
        }
        capture.signsBy(writers).forEach(lane::add);
        lane.resumed.values().forEach(sign -> lane.addActivity(sign, null, "resumed"));
        history.dumped().appEvents().stream()
                .filter(event -> lane.owns(event.app()))
                .forEach(lane.events::add);
        lane.events.sort(Comparator.comparing(AppEvent::from));
        return List.copyOf(lane.events);
    }

    private boolean owns(@Nullable String process) {
        return process != null && (process.equals(app) || process.startsWith(app + ":"));
    }

    private boolean owns(@Nullable Integer pid, Moment time) {
        ProcessLife life = pid == null ? null : history.processAt(pid, time);
        return life != null && owns(life.name());
    }

    private void add(Evidence evidence) {
        Moment time = evidence.time();
        if (evidence instanceof ProcessEvidence.Started start
                && start.reason().contains("broadcast")
                && owns(start.process())) {
            Component receiver = start.component();
            add(
                    AppEvent.Kind.BROADCAST,
                    start.pid(),
                    time,
                    null,
                    "process started for " + (receiver == null ? "a receiver" : receiver.simpleName()),
                    start.quote());
        } else if (evidence instanceof MainThreadSign sign
                && sign.kind() == MainThreadSign.Kind.SKIPPED_FRAMES
                && owns(sign.pid(), time)) {
            add(
                    AppEvent.Kind.SKIPPED_FRAMES,
                    sign.pid(),
                    time.plusMillis(-sign.durationMs()),
                    time,
                    "frames skipped",
                    sign.quote());
        } else if (evidence instanceof ThrownException thrown
                && thrown.form() != ThrownException.Form.LOGGED
                && (owns(thrown.process()) || owns(thrown.pid(), time))) {
            addCrash(thrown);
        } else if (evidence instanceof TraceEvidence.MainThread thread
                && (owns(thread.process()) || owns(thread.pid(), time))) {
            thread.spans().stream()
                    .filter(span -> span.activity() != TraceEvidence.Activity.IDLE)
                    .forEach(span -> addSpan(thread.pid(), span));
        }
    }

    private void addCrash(ThrownException thrown) {
        Moment earlier = lastCrash.put(Objects.requireNonNullElse(thrown.pid(), 0), thrown.time());
        Long since = earlier == null ? null : thrown.time().millisSince(earlier);
        if ((since == null || since > SAME_CRASH_MS) && !thrown.chain().isEmpty()) {
            add(
                    AppEvent.Kind.CRASH,
                    thrown.pid(),
                    thrown.time(),
                    null,
                    thrown.chain().get(thrown.chain().size() - 1).type(),
                    thrown.quote());
        }
    }

    private void addSpan(int pid, TraceEvidence.Span span) {
        String label = span.activity().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                + (span.code() == null ? "" : " in " + span.code())
                + (span.peer() == null ? "" : ", waiting for " + span.peer());
        events.add(new AppEvent(
                AppEvent.Kind.MAIN_THREAD,
                app,
                pid,
                span.start(),
                span.start().plusMicros(span.durationMicros()),
                label,
                span.activity(),
                Basis.OBSERVED,
                span.quote()));
    }

    private void add(AppSign sign) {
        Moment time = sign.origin().time();
        if (sign.packageName() != null
                ? !owns(sign.packageName())
                : !owns(sign.origin().writerPid(), time)) {
            return;
        }
        String activity = sign.origin().writerPid() + " " + sign.subject();
        switch (sign.kind()) {
            case ACTIVITY_STARTED -> addActivity(sign, null, "started");
            case ACTIVITY_CREATED -> addActivity(sign, null, "created");
            case ACTIVITY_DISPLAYED -> addActivity(sign, null, "launched and drawn");
            case ACTIVITY_DESTROYED -> addActivity(sign, null, "destroyed");
            case ACTIVITY_RESUMED -> resumed.put(activity, sign);
            case ACTIVITY_PAUSED -> {
                AppSign began = resumed.remove(activity);
                addActivity(
                        began == null ? sign : began,
                        began == null ? null : time,
                        began == null ? "paused" : "resumed");
            }
            case BROADCAST_DISCARDED -> add(AppEvent.Kind.BROADCAST, sign, null, sign.subject() + " discarded");
            case BROADCAST_REFUSED ->
                add(AppEvent.Kind.BROADCAST, sign, null, sign.subject() + " not allowed in the background");
            case COLLECTION -> add(AppEvent.Kind.GC, sign, null, sign.subject());
        }
    }

    private void addActivity(AppSign sign, @Nullable Moment until, String what) {
        add(
                AppEvent.Kind.ACTIVITY,
                sign,
                until,
                sign.subject().substring(sign.subject().lastIndexOf('.') + 1) + " " + what);
    }

    private void add(AppEvent.Kind kind, AppSign sign, @Nullable Moment until, String label) {
        Moment time = sign.origin().time();
        Long took = sign.durationMs();
        Integer pid = sign.packageName() == null ? Integer.valueOf(sign.origin().writerPid()) : null;
        add(
                kind,
                pid,
                took == null ? time : time.plusMillis(-took),
                took == null ? until : time,
                label,
                sign.origin().quote());
    }

    private void add(
            AppEvent.Kind kind, @Nullable Integer pid, Moment from, @Nullable Moment to, String label, Quote quote) {
        AppEvent last = events.isEmpty() ? null : events.get(events.size() - 1);
        // The text log and the event log both report a process's start.
        if (last == null
                || kind != AppEvent.Kind.BROADCAST
                || pid == null
                || !pid.equals(last.pid())
                || !label.equals(last.label())) {
            events.add(AppEvent.of(kind, app, pid, from, to, label, quote));
        }
    }
}
