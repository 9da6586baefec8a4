package dev.servicescope.internal.replay.history.build;

import static dev.servicescope.internal.replay.history.Deadline.Outcome.BROUGHT_DOWN;
import static dev.servicescope.internal.replay.history.Deadline.Outcome.EXPIRED;
import static dev.servicescope.internal.replay.history.Deadline.Outcome.STOPPED_EARLY;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.DeadlineLimits;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells a startForeground deadline that ran out from an early stop: both log the same line and the same crash. */
final class ForegroundEnding {
    /** @param why a clause */
    record Decision(Deadline.Outcome outcome, Weight weight, String why) {}

    /** A call and its effect are logged within this time. */
    static final long PROMPT_MS = 1_000;

    private static final long ON_TIME_MS = 500;
    private static final long ANR_REPORT_MS = 15_000;
    private static final int EXTENDED_API = 36;
    /** Before this level the ANR is reported first, and the crash only afterwards. */
    private static final int ANR_RACES_CRASH_API = 30;

    private final ForegroundClues clues;
    private final DeadlineLimits limits;
    private final ForegroundMiss miss;

    ForegroundEnding(ForegroundClues clues, DeadlineLimits limits, ForegroundMiss miss) {
        this.clues = clues;
        this.limits = limits;
        this.miss = miss;
    }

    Decision decide() {
        if (miss.timeout != null) {
            return new Decision(
                    EXPIRED, Weight.PROVEN, "the system reported a timeout, which an early stop never causes");
        }
        Decision timed = byTimeUsed();
        timed = timed == null ? null : checkedByThread(timed);
        if (timed != null && timed.weight() == Weight.PROVEN) {
            return timed;
        }
        Long age = miss.processAgeMs;
        if (age != null && age >= 0 && limits.tooSoon(age)) {
            return checkedByThread(new Decision(
                    STOPPED_EARLY,
                    miss.lostProcess ? Weight.LIKELY : Weight.PROVEN,
                    "the process was only " + Durations.of(age) + " old, too young for the deadline to have run out"));
        }
        boolean overdue = Objects.requireNonNullElse(miss.usedMs(), 0L)
                > limits.longestStartForegroundMs() + DeadlineLimits.SLACK_MS;
        if (miss.stopShown && !overdue) {
            return new Decision(
                    STOPPED_EARLY, Weight.LIKELY, "the system logged that it was stopped just before it ended");
        }
        if (miss.anrFollows) {
            return new Decision(EXPIRED, Weight.PROVEN, "an ANR followed, which an early stop never causes");
        }
        if (timed != null) {
            return timed;
        }
        if (miss.stopCall != null) {
            return new Decision(
                    STOPPED_EARLY, Weight.LIKELY, "the app logged a stop just before, and no ANR was reported");
        }
        return byTheBringDownAlone();
    }

    private @Nullable Decision byTimeUsed() {
        Long used = miss.usedMs();
        if (used == null) {
            return null;
        }
        // The crash alone only bounds the bring-down, which may have been any time before it.
        boolean exact = miss.bringDown != null;
        boolean stopLogged = miss.stopCall != null;
        String clause = (exact ? "the service's end" : "the crash") + " came " + Durations.of(used) + " after the "
                + (miss.armedBySystem ? "deadline began" : "app logged the start");
        Long limit = miss.limitReached();
        if (limit != null) {
            boolean longest = limit.equals(limits.startForeground().last());
            // Where a timeout raises an ANR at once, one that is missing leaves room for a stop at that very moment.
            boolean sure = exact
                    && longest
                    && used - limit <= ON_TIME_MS
                    && limits.anrDelay().last() > 0
                    && !miss.stopShown
                    && !miss.lostProcess
                    && !stopLogged
                    // A process no older than the arming was armed at an attach that no line dates.
                    && (miss.processAgeMs == null || miss.processAgeMs > used);
            return new Decision(
                    EXPIRED,
                    sure ? Weight.PROVEN : Weight.LIKELY,
                    clause + ", which is the deadline's length" + (longest ? "" : " on some Android versions"));
        }
        if (limits.tooSoon(used)) {
            // A main thread that gets to the service too late also logs its start just before the crash.
            boolean maybeLate = !exact && !miss.ranBeforeStart && used < PROMPT_MS;
            Weight weight = !miss.lostProcess && (miss.armedBySystem || (stopLogged && !maybeLate))
                    ? Weight.PROVEN
                    : maybeLate && !stopLogged ? Weight.POSSIBLE : Weight.LIKELY;
            return new Decision(STOPPED_EARLY, weight, clause + ", too soon for a timeout");
        }
        if (used > limits.startForeground().last()) {
            boolean mayBeExtended = used < limits.longestStartForegroundMs();
            if ((exact && stopLogged)
                    || (mayBeExtended && clues.capture.device().minApi() >= EXTENDED_API)) {
                return null;
            }
            return new Decision(
                    EXPIRED,
                    exact && !mayBeExtended ? Weight.LIKELY : Weight.POSSIBLE,
                    clause + ", later than the deadline");
        }
        return exact && miss.armedBySystem
                ? new Decision(STOPPED_EARLY, Weight.LIKELY, clause + ", which is no deadline's length")
                : null;
    }

    /** The timer runs on ActivityManager's handler, and a stop mostly on a binder thread. */
    private Decision checkedByThread(Decision decision) {
        Origin line = miss.bringDown;
        boolean stopped = decision.outcome() == STOPPED_EARLY;
        return line != null && (stopped ? clues.threads.runsTimers(line) : clues.threads.servesCalls(line))
                ? new Decision(
                        decision.outcome(),
                        decision.weight().atMost(Weight.LIKELY),
                        decision.why() + ", though the thread that logged it suggests "
                                + (stopped ? "a timeout" : "a stop"))
                : decision;
    }

    /** With no arming to measure from, what is left is who wrote the line and what did not follow it. */
    private Decision byTheBringDownAlone() {
        Origin line = miss.bringDown;
        if (line != null && clues.threads.servesCalls(line)) {
            return new Decision(
                    STOPPED_EARLY,
                    Weight.LIKELY,
                    "the service's end was logged by a system thread that serves apps' calls, such as stopService, and not by the one that runs timers");
        }
        if (line != null && clues.threads.runsTimers(line)) {
            return new Decision(
                    EXPIRED, Weight.LIKELY, "the service's end was logged by the thread that runs the system's timers");
        }
        Long delay = line == null || miss.crash == null ? null : miss.crash.millisSince(line.time());
        if (delay != null && delay <= PROMPT_MS && limits.anrDelay().last() == 0) {
            Moment last = clues.capture.clock().end();
            Long logGoesOn = last == null ? null : last.millisSince(miss.end);
            boolean wouldShow = clues.capture.device().maxApi() < ANR_RACES_CRASH_API
                    || (logGoesOn != null && logGoesOn > ANR_REPORT_MS);
            return new Decision(
                    STOPPED_EARLY,
                    wouldShow ? Weight.LIKELY : Weight.POSSIBLE,
                    "on this Android version a timeout also raises an ANR, and the log has none");
        }
        Long used = miss.usedMs();
        return new Decision(
                BROUGHT_DOWN,
                Weight.POSSIBLE,
                used != null && used > limits.startForeground().last()
                        ? "the end came after " + Durations.of(used) + ", and Android can extend the deadline up to "
                                + Durations.of(limits.longestStartForegroundMs())
                                + ", so it may be a timeout or an early stop"
                        : "either the time ran out or the service was stopped first: both end this way, and the capture has no times that tell them apart");
    }
}
