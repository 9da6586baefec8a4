package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.incident.Report;
import dev.servicescope.internal.replay.diagnosis.inquiry.Inquiry;
import dev.servicescope.internal.replay.diagnosis.inquiry.Suspect;
import dev.servicescope.internal.replay.diagnosis.inquiry.TimeIndex;
import dev.servicescope.internal.replay.diagnosis.inquiry.Window;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.finding.Durations;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Deadline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the capture shows around one missed deadline.
 *
 * @param window the wait: from the arming, or else one shortest limit before the end
 * @param thread null when the process's own stack is not in the capture
 */
public record Stall(
        Inquiry inquiry,
        Incident incident,
        Kind kind,
        Suspect suspect,
        Timer timer,
        Window window,
        @Nullable StuckThread thread,
        List<Spent> spent,
        Pulse pulse,
        Load load) {

    /** @param fallback stacks taken with no ANR, which stand in where the ANR has none of its own */
    public static Stall of(Inquiry inquiry, Incident incident, Kind kind, TimeIndex<StackSnapshot> fallback) {
        Deadline replayed = switch (kind) {
            case FGS_NOT_STARTED ->
                inquiry.missed(Deadline.Type.START_FOREGROUND, incident.component(), incident.time());
            case ANR_SERVICE -> inquiry.missed(Deadline.Type.EXECUTION, incident.component(), incident.time());
            default -> null;
        };
        if (replayed != null
                && replayed.pid() != null
                && incident.pid() != null
                && !replayed.pid().equals(incident.pid())) {
            replayed = null;
        }
        Suspect suspect = incident.suspect(
                inquiry,
                incident.component() == null && replayed != null ? inquiry.serviceOf(replayed) : incident.component(),
                incident.pid() == null && replayed != null ? replayed.pid() : incident.pid());
        Timer timer = kind == Kind.FGS_NOT_STARTED
                ? new ForegroundTimer(inquiry, incident, suspect, replayed).read()
                : Timer.ofAnr(incident, replayed, inquiry.capture().device());
        Window window = timer.armedAt() != null
                ? new Window(timer.armedAt(), timer.end())
                : Window.before(timer.end(), timer.limitMs() != null ? timer.limitMs() : Limits.shortest(kind));
        StuckThread thread = StuckThread.in(inquiry, incident, suspect);
        if (thread == null && suspect.pid() != null) {
            thread = standIn(inquiry, suspect, timer.end(), fallback.around(suspect.pid(), timer.end(), 1));
        }
        return new Stall(
                inquiry,
                incident,
                kind,
                suspect,
                timer,
                window,
                thread,
                Spent.during(inquiry, suspect.pid(), window),
                Pulse.of(inquiry, suspect.pid(), window),
                new Load(incident, suspect));
    }

    /** Another dump tells of this ANR only if it was taken at the time, or later and shows a wait that never ends. */
    private static @Nullable StuckThread standIn(
            Inquiry inquiry, Suspect suspect, Moment end, List<StackSnapshot> snapshots) {
        for (StackSnapshot snapshot : snapshots) {
            StuckThread thread = StuckThread.in(inquiry, snapshot, suspect, false);
            Long late = thread == null ? null : thread.takenAt().millisSince(end);
            boolean atTheTime = late != null && Math.abs(late) <= 5_000;
            if (thread != null && (atTheTime || (thread.chain().deadlocked() && (late == null || late > 0)))) {
                return thread;
            }
        }
        return null;
    }

    /** The stuck thread, unless it is idle: then the dump came too late to show anything. */
    public @Nullable StuckThread caught() {
        return thread == null || thread.idle() ? null : thread;
    }

    public @Nullable Spent spentOn(Spent.Use use) {
        return spent.stream().filter(each -> each.use() == use).findFirst().orElse(null);
    }

    /** What took at least half of the wait, where that was measured. */
    public @Nullable Spent mostlySpent() {
        return !spent.isEmpty() && window.mostlyTakenBy(spent.get(0).millis()) ? spent.get(0) : null;
    }

    /** How long after the bring-down the main thread got to the crash that the system had sent it. */
    public @Nullable Long crashDelayMs() {
        Report broughtDown = incident.report(channel -> channel == Channel.BROUGHT_DOWN);
        Report crash = incident.report(Channel::crash);
        return broughtDown == null || crash == null ? null : crash.time().millisSince(broughtDown.time());
    }

    public @Nullable ServiceCall serviceCall() {
        if (thread != null && thread.sample().thread().main()) {
            ServiceCall call = ServiceCall.in(thread.sample().stack());
            if (call != null) {
                return call;
            }
        }
        TraceEvidence.Callback longest = null;
        long longestMs = 0;
        for (TraceEvidence.Callback each : inquiry.about(
                suspect.pid(), TraceEvidence.Callback.class, window.widened(Limits.BACKGROUND_CALLER_MS, 0))) {
            long shared = sharedWithWait(each.time(), each.durationMicros());
            if (shared > longestMs) {
                longest = each;
                longestMs = shared;
            }
        }
        return longest == null || longestMs * 4 < window.millis()
                ? null
                : new ServiceCall(
                        longest.component() == null ? null : longest.component().className(),
                        longest.callback(),
                        longest.quote());
    }

    /** @param durationMicros null for a slice that had not ended when the trace did */
    public long sharedWithWait(Moment start, @Nullable Long durationMicros) {
        return window.sharedMillis(
                new Window(start, durationMicros == null ? window.to() : start.plusMicros(durationMicros)));
    }

    /** {@code 9.8 s of the 10 s}. */
    public String shareOf(long millis) {
        return Durations.of(millis) + " of the " + (timer.armedAt() == null ? "last " : "")
                + Durations.of(window.millis());
    }
}
