package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.Rules;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows the startForeground deadline: the engine arms it, and only evidence ends it. */
final class ForegroundDeadlines {
    /** The ANR and the crash that report one bring-down all come within this time. */
    private static final long REPORTED_WITHIN_MS = 60_000;

    private static final Deadline.Type TYPE = Deadline.Type.START_FOREGROUND;

    private final Scene scene;
    private final Ledger ledger;
    private final Limits limits;
    private final Map<String, Track> lastBroughtDown = new HashMap<>();

    ForegroundDeadlines(Scene scene) {
        this.scene = scene;
        this.ledger = scene.ledger;
        this.limits = scene.limits;
    }

    void armed(Track track) {
        if (running(track) != null) {
            return;
        }
        boolean cold = track.coldLaunch != null && track.coldLaunch.point.time().equals(scene.now());
        TimerRun run = new TimerRun(
                TYPE,
                cold
                        ? armedAtAttach()
                        : "Its process was running, so the start was sent, and the deadline armed, at the call.");
        Entry entry =
                ledger.infer(track, EventType.DEADLINE_ARMED, "It must call startForeground in time. " + run.armedWhy);
        run.armed = entry.point;
        run.armedNoEarlier = cold && limits.servicesWaitForApplication();
        run.limitMs = limits.onlyStartForeground();
        run.pid = track.pid.latest();
        run.caller = track.caller;
        Entry start = track.recent(EventType.STARTED, scene.now(), Long.MAX_VALUE);
        run.cite((start != null ? start : entry).evidence.get(0));
        run.cite(entry.evidence.get(0));
        track.timers.add(run);
        long lastReportMs = limits.startForeground().last() + limits.longestAnrDelayMs() + 2 * Limits.SLACK_MS;
        scene.model.clock.after(
                lastReportMs + (run.armedNoEarlier ? scene.rules.get(Rules.Limit.APPLICATION_START) : 0),
                () -> lapse(track, run));
    }

    private String armedAtAttach() {
        return limits.servicesWaitForApplication()
                ? "Its process was new; the deadline was armed once Application.onCreate returned, so no earlier than the attach."
                : "Its process was new, and the deadline is armed when the start is sent to it, at the attach.";
    }

    /** The time is up and nothing was reported, so the duty ended somehow. */
    private void lapse(Track track, TimerRun run) {
        Point armed = run.armed;
        if (run.ended != null || armed == null) {
            return;
        }
        Moment due = armed.time().plusMillis(limits.startForeground().last());
        run.abandon(ledger.pointAt(due));
        forgive(track);
        if (scene.foresight.foregrounds.isEmpty() && track.last().point.time().compareTo(due) <= 0) {
            String why = "The deadline passed with no failure, so it had called startForeground by now.";
            Entry entry =
                    track.add(ledger.pointAt(due), EventType.FOREGROUND, Basis.INFERRED, why, run.evidence.get(0));
            track.foreground.set(entry.point, true, Certainty.INFERRED);
        }
    }

    void met(Track track, Point point) {
        TimerRun run = running(track);
        if (run != null) {
            run.cite(ledger.quote());
            if (run.armedNoEarlier) {
                // How much of the time it used is not known.
                run.abandon(point);
            } else {
                run.end(point, Deadline.Outcome.MET);
            }
        }
        forgive(track);
    }

    /** A plain start overwrites the duty. */
    void cancelled(Track track, Point point) {
        TimerRun run = running(track);
        if (run != null) {
            run.abandon(point);
            forgive(track);
        }
    }

    private void forgive(Track track) {
        if (track.modelled != null) {
            scene.model.corrections.forgive(track.modelled);
        }
    }

    /** A timeout and an early stop both log this line; the time since the arming tells them apart. */
    void broughtDown(Track track) {
        TimerRun run = runFor(track);
        Long used = run.armed == null ? null : scene.now().millisSince(run.armed.time());
        Long reached = used == null ? null : Limits.reached(limits.startForeground(), used);
        String why = Wording.of(ServiceEvidence.Note.BROUGHT_DOWN_BEFORE_FOREGROUND);
        Deadline.Outcome outcome = Deadline.Outcome.BROUGHT_DOWN;
        if (run.outcome == Deadline.Outcome.EXPIRED) {
            outcome = Deadline.Outcome.EXPIRED;
        } else if (reached != null) {
            outcome = Deadline.Outcome.EXPIRED;
            run.limitMs = reached;
            ledger.infer(
                    track,
                    EventType.TIMEOUT,
                    "The startForeground deadline of " + Durations.of(reached) + " runs out.");
        } else if (used != null && used < limits.startForeground().first()) {
            outcome = Deadline.Outcome.STOPPED_EARLY;
            Entry stop = ledger.infer(
                    track,
                    EventType.STOPPED,
                    "It is stopped " + Durations.of(used) + " after the arming, before the deadline.");
            track.started.set(stop.point, false, Certainty.INFERRED);
        }
        run.cite(ledger.quote());
        run.end(ledger.point(), outcome);
        scene.end(track, Basis.OBSERVED, why);
        if (track.component != null) {
            lastBroughtDown.put(track.component.packageName(), track);
        }
    }

    /** An ANR, which only a timeout causes, or the crash, which an early stop causes too. */
    void reported(NamedFailure failure, Evidence report, @Nullable Host host) {
        Track track = trackOf(failure, host);
        if (track == null) {
            return;
        }
        TimerRun run = track.missed(TYPE, scene.now(), REPORTED_WITHIN_MS);
        boolean first = run == null;
        if (run == null) {
            run = runFor(track);
            run.end(ledger.point(), Deadline.Outcome.BROUGHT_DOWN);
            forgive(track);
        }
        run.cite(ledger.quote());
        if (host != null) {
            run.pid = host.pid;
            track.process = track.process != null ? track.process : host.name;
        }
        if (report instanceof AnrReport) {
            expired(track, run);
        } else if (first) {
            scene.end(
                    track,
                    Basis.INFERRED,
                    "Its app is crashed because it was brought down, by now, without startForeground.");
        }
        if (host != null && !track.hasEnded()) {
            scene.host(track, host, track.last().point, Certainty.SEEN);
        }
    }

    /** A trace shows the timer firing. */
    void fired(Track track) {
        TimerRun run = runFor(track);
        run.cite(ledger.quote());
        run.end(ledger.point(), Deadline.Outcome.EXPIRED);
        forgive(track);
        expired(track, run);
    }

    private void expired(Track track, TimerRun run) {
        String why = "The startForeground deadline runs out.";
        Point end = Objects.requireNonNull(run.ended);
        Long used = run.armed == null ? null : end.time().millisSince(run.armed.time());
        if (run.outcome == Deadline.Outcome.STOPPED_EARLY && used != null) {
            ledger.diverge(
                    track,
                    "a deadline of " + Durations.of(limits.startForeground().first()) + " or more",
                    "a timeout " + Durations.of(used) + " after the arming");
            track.entries.removeIf(entry ->
                    entry.type == EventType.STOPPED && entry.point.time().equals(end.time()));
            run.limitMs = null;
        }
        run.outcome = Deadline.Outcome.EXPIRED;
        Entry entry = track.recent(EventType.TIMEOUT, scene.now(), REPORTED_WITHIN_MS);
        if (entry != null) {
            ledger.confirm(entry, why);
        } else {
            track.add(end, EventType.TIMEOUT, Basis.OBSERVED, why, ledger.quote());
            ledger.sight(track, end);
        }
    }

    private @Nullable Track trackOf(NamedFailure failure, @Nullable Host host) {
        ServiceName name = failure.service();
        if (name.component() != null) {
            Track ended = scene.directory.justEnded(name, scene.now(), REPORTED_WITHIN_MS);
            return ended != null ? ended : scene.track(name, null);
        }
        Track last = host == null || host.name == null ? null : lastBroughtDown.get(host.name.replaceFirst(":.*", ""));
        return last != null && last.missed(TYPE, scene.now(), REPORTED_WITHIN_MS) != null ? last : null;
    }

    /** The running timer, else one that no line armed. */
    private TimerRun runFor(Track track) {
        TimerRun run = running(track);
        if (run != null) {
            return run;
        }
        run = track.missed(TYPE, scene.now(), Limits.SLACK_MS);
        if (run != null) {
            return run;
        }
        run = new TimerRun(TYPE, "No line shows the start that armed the deadline.");
        run.limitMs = limits.onlyStartForeground();
        run.pid = track.pid.latest();
        run.caller = track.caller;
        Entry launch = track.coldLaunch;
        Long age = launch == null ? null : scene.now().millisSince(launch.point.time());
        // The start that launched the process armed it, unless a later one did: then the age fits no limit.
        if (launch != null
                && age != null
                && (age < limits.startForeground().first() || Limits.reached(limits.startForeground(), age) != null)) {
            run.armed = launch.point;
            run.armedWhy = armedAtAttach();
            run.cite(launch.evidence.get(0));
        }
        track.timers.add(run);
        return run;
    }

    private static @Nullable TimerRun running(Track track) {
        return track.lastTimer(run -> run.type == TYPE && run.ended == null);
    }
}
