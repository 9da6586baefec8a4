package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.RecentCallbacks;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.diagnosis.stall.Timer;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells when a deadline was armed and where its time went. */
final class DeadlineStory {
    private static final long NOTABLE_LAG_MS = 1_000;

    private DeadlineStory() {}

    static void tell(Stall stall, Mechanism mechanism, FindingDraft draft) {
        Timer timer = stall.timer();
        Moment armed = timer.armedAt();
        ProcessLife life = stall.context().process(stall.subject().pid(), timer.end());
        Moment launched = life == null ? null : life.started();
        if (life != null
                && launched != null
                && !life.evidence().isEmpty()
                && launched.compareTo(timer.end()) <= 0
                && new Window(launched, stall.window().from()).millis() < 3_000) {
            String purpose =
                    life.startedFor() == null ? "" : " for " + life.startedFor().simpleName();
            draft.observed(
                    launched,
                    "The process was launched" + purpose + ".",
                    life.evidence().get(0));
        }
        timer.evidence().forEach(cited -> draft.cite(cited.quote(), cited.why()));
        if (armed != null) {
            draft.inferred(
                    armed,
                    ("The " + name(stall.kind()) + " began. " + timer.armedWhy()).strip()
                            + earlierByStore(stall, armed));
        }
        if (!stall.mainThreadLines().lines().isEmpty()
                && !stall.mainThreadLines().steady()
                && timer.ending() == Deadline.Outcome.EXPIRED) {
            Line last = stall.mainThreadLines().last();
            draft.observed(
                    last.time(),
                    "The main thread logged its last line of the wait: " + Sentences.excerpt(last.message()),
                    last.quote());
        }
        Long used = timer.usedMs();
        Long limit = timer.limitMs();
        if (used != null && limit != null) {
            List<Explanation.Part> parts =
                    parts(stall.spent(), used, mechanism.heldMainThread() ? stall.caught() : null);
            if (parts.isEmpty() && mechanism == Mechanism.CALL_SKIPPED) {
                parts = List.of(new Explanation.Part("main thread free", used, Basis.INFERRED));
            }
            draft.deadline(new Explanation.DeadlineUse(name(stall.kind()), limit, armed, used, parts));
        }
    }

    /** The arming is counted back from the dump, which a struggling device takes well after the ANR. */
    private static String earlierByStore(Stall stall, Moment armed) {
        RecentCallbacks callbacks = stall.callbacks();
        StuckThread thread = stall.thread();
        Long untilDump = thread == null ? null : thread.takenAt().millisSince(armed);
        if (callbacks == null || untilDump == null) {
            return "";
        }
        long earlier = callbacks.store().nowMs() - callbacks.fromMs() - untilDump;
        return earlier < NOTABLE_LAG_MS
                ? ""
                : " By the app's Debug Store it began " + Durations.of(earlier) + " earlier, since the dump came late.";
    }

    static List<Explanation.Part> parts(List<MeasuredTime> spent, long usedMs) {
        return parts(spent, usedMs, null);
    }

    /**
     * The signs of a log can overlap, so the parts are cut to fit.
     *
     * @param caught the stack that tells what a delay of unstated kind was
     */
    private static List<Explanation.Part> parts(List<MeasuredTime> spent, long usedMs, @Nullable StuckThread caught) {
        List<Explanation.Part> parts = new ArrayList<>();
        long left = usedMs;
        for (MeasuredTime each : spent) {
            if (each.millis() <= left && each.millis() * 100 >= usedMs) {
                parts.add(
                        caught != null && each.vague() && each.millis() * 2 >= usedMs
                                ? new Explanation.Part(caught.sample().description(), each.millis(), Basis.INFERRED)
                                : new Explanation.Part(each.phrase(), each.millis(), Basis.OBSERVED));
                left -= each.millis();
            }
        }
        return parts;
    }

    static String name(Kind kind) {
        return switch (kind.awaited()) {
            case START_FOREGROUND -> "startForeground deadline";
            case SERVICE_CALLBACK -> "service execution deadline";
            case INPUT, BROADCAST, PROVIDER, JOB, STARTUP, UNSTATED -> "system's wait";
        };
    }
}
