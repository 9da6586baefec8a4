package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.Series;
import dev.servicescope.internal.replay.history.store.StoredHistory;
import dev.servicescope.internal.replay.history.store.TrackedConnection;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the tracked services: it knows the replay's present moment and the line being replayed. */
final class EventRecorder {
    /** A record that went unnoticed is taken to have lived this long after its last sign; the rest is unknown. */
    static final long BENEFIT_OF_DOUBT_MS = 60_000;

    final List<StoredHistory.Contradiction> contradictions = new ArrayList<>();
    private final Map<String, String> wordings = new HashMap<>();
    private Moment now;
    private Quote quote;
    private boolean betweenLines;

    /** It is not certain which record the present step is about. */
    private boolean unsure;

    private long points;

    EventRecorder(ReplayOrder.Step first) {
        now = first.time();
        quote = first.quote();
    }

    void read(ReplayOrder.Step step) {
        now = step.time();
        quote = step.quote();
        betweenLines = false;
        unsure = step instanceof ReplayOrder.Recalled;
    }

    /** Time passes with no line, so what the engine does now rests on each tracked service's own last line. */
    void passTo(Moment time) {
        now = time;
        betweenLines = true;
    }

    Moment now() {
        return now;
    }

    Quote quote() {
        return quote;
    }

    Point point() {
        return pointAt(now);
    }

    Point pointAt(Moment time) {
        return new Point(time, ++points);
    }

    /** An event that the present line states, and so a sign of life. */
    TrackedEvent observe(TrackedService track, EventType type, String why) {
        TrackedEvent entry = note(track, type, Basis.OBSERVED, why);
        sight(track, entry.point);
        return entry;
    }

    TrackedEvent infer(TrackedService track, EventType type, String why) {
        TrackedEvent entry = note(track, type, Basis.INFERRED, why);
        if (track.alive.changes().isEmpty()) {
            track.alive.set(entry.point, true, Certainty.INFERRED);
        }
        return entry;
    }

    /** An event that says nothing of whether the record is alive. */
    TrackedEvent note(TrackedService track, EventType type, Basis basis, String why) {
        boolean ownLine = betweenLines && !track.entries.isEmpty();
        return track.add(
                point(),
                type,
                basis,
                shared(why),
                ownLine ? track.last().evidence.get(0) : quote);
    }

    /** An inferred event before the present. */
    TrackedEvent recall(TrackedService track, Moment time, EventType type, String why) {
        Point point = pointAt(time);
        if (track.alive.at(point) == null) {
            track.alive.set(point, true, Certainty.INFERRED);
        }
        return track.add(point, type, Basis.INFERRED, why, quote);
    }

    /** The present line reports a happening that already has its event. */
    void confirm(TrackedEvent entry, String why) {
        if (entry.basis == Basis.INFERRED) {
            entry.basis = Basis.OBSERVED;
            entry.why = shared(why);
            entry.evidence = List.of(quote);
        }
        entry.cite(quote);
    }

    /** The present line fits several records, such as those of two users. */
    void doubtSubject() {
        unsure = true;
    }

    /** The present line gives the record's id. */
    void identify(TrackedService track) {
        track.identified.set(point(), true, unsure || track.idGuessed ? Certainty.INFERRED : Certainty.SEEN);
    }

    void sight(TrackedService track, Point point) {
        if (!track.hasEnded()) {
            Certainty seen = unsure ? Certainty.INFERRED : Certainty.SEEN;
            track.alive.set(point, true, track.endWouldBeLogged() ? Certainty.WATCHED : seen);
        }
    }

    /** The record ends now. */
    void end(TrackedService track, Basis basis, String why) {
        close(track, note(track, EventType.DESTROYED, basis, why).point, false);
    }

    /** The record has ended by now, at some time that the capture does not show. */
    void endUnnoticed(TrackedService track, String why) {
        Moment doubted =
                track.entries.isEmpty() ? now : track.last().point.time().plusMillis(BENEFIT_OF_DOUBT_MS);
        if (now.timed() && doubted.timed() && doubted.compareTo(now) < 0 && !track.endWouldBeLogged()) {
            close(track, pointAt(doubted), null);
        }
        end(track, Basis.INFERRED, why);
    }

    /** Nothing is known of the record from now on. */
    void loseSight(TrackedService track) {
        close(track, point(), null);
    }

    private void close(TrackedService track, Point point, @Nullable Boolean alive) {
        track.alive.set(point, alive, Certainty.INFERRED);
        for (Series<?> fact : List.of(track.pid, track.started, track.foreground, track.restartAt)) {
            fact.forget(point);
        }
        for (TrackedConnection binding : track.bindings) {
            binding.to = binding.to == null ? point : binding.to;
        }
        track.timers.forEach(run -> run.abandon(point));
    }

    /** A long log says the same few things again and again. */
    private String shared(String why) {
        String known = wordings.putIfAbsent(why, why);
        return known == null ? why : known;
    }

    void diverge(TrackedService track, String expected, String observed) {
        contradictions.add(new StoredHistory.Contradiction(now, track, expected, observed, quote));
    }
}
