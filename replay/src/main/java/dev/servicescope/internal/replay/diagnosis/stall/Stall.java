package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.context.TimeIndex;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.incident.IncidentReport;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that the capture shows around one missed deadline.
 *
 * @param window the wait: from the arming, or else one shortest limit before the end
 * @param thread null when the process's own stack is not in the capture
 */
public record Stall(
        DiagnosisContext context,
        Incident incident,
        Kind kind,
        Subject subject,
        Timer timer,
        Window window,
        @Nullable StuckThread thread,
        List<MeasuredTime> spent,
        MainThreadLines mainThreadLines,
        Load load) {

    /** A free main thread gets to a message sooner than this. */
    public static final long LATE_CRASH_MS = 2_000;

    private static final int CRASH_FIRST_API = 33;
    private static final long LONGEST_REPORT_DELAY_MS = 10_000;

    /** @param fallback the stacks of all dumps by pid, which stand in where the ANR has none of its own */
    public static Stall of(DiagnosisContext context, Incident incident, Kind kind, TimeIndex<StackSnapshot> fallback) {

        Deadline replayed = incident.reports().stream()
                .map(report -> context.missedIn(report.evidence()))
                .filter(Objects::nonNull)
                .min(Comparator.comparing(deadline -> deadline.outcome() != Deadline.Outcome.EXPIRED))
                .orElse(null);

        Subject subject = incident.subject(
                context,
                incident.component() == null && replayed != null ? context.serviceOf(replayed) : incident.component(),
                incident.pid() == null && replayed != null ? replayed.pid() : incident.pid());
        Timer timer = replayed != null ? Timer.of(replayed) : Timer.statedIn(incident);
        Window window = timer.armedAt() != null
                ? new Window(timer.armedAt(), timer.end())
                : Window.before(timer.end(), timer.limitMs() != null ? timer.limitMs() : shortestLimit(kind));
        IncidentReport first = incident.reports().get(0);
        if (first.channel() == Channel.ANR_BLOCK && first.time().equals(timer.end())) {
            window = bestFitBefore(context, subject.pid(), window);
        }
        StuckThread thread = StuckThread.in(context, incident, subject);
        if (thread == null && subject.pid() != null) {
            thread = standIn(context, subject, timer.end(), fallback.around(subject.pid(), timer.end(), 1));
        }
        if (thread != null && thread.sample().crashHandler() != null && incident.has(Channel::crash)) {
            // It is handling the crash that this very failure caused, so the stack shows the sequel.
            thread = null;
        }
        return new Stall(
                context,
                incident,
                kind,
                subject,
                timer,
                window,
                thread,
                MeasuredTime.during(context, subject.pid(), window),
                MainThreadLines.of(context, subject.pid(), window),
                new Load(incident, subject));
    }

    /** An "ANR in" that does not date its timeout trails it, so the wait is put where the log's signs fill most of it. */
    private static Window bestFitBefore(DiagnosisContext context, @Nullable Integer pid, Window latest) {
        Window best = latest;
        long most = 0;
        for (long shift = 0; shift <= LONGEST_REPORT_DELAY_MS; shift += 1_000) {
            Window window = latest.widened(shift, -shift);
            List<MeasuredTime> spent = MeasuredTime.during(context, pid, window);
            if (!spent.isEmpty() && !spent.get(0).traced() && spent.get(0).millis() > most) {
                best = window;
                most = spent.get(0).millis();
            }
        }
        return best;
    }

    /** How far to look back for the cause where no timer was replayed. */
    private static long shortestLimit(Kind kind) {
        return switch (kind.awaited()) {
            case SERVICE_CALLBACK -> 20_000;
            case STARTUP -> 15_000;
            case BROADCAST, PROVIDER -> 10_000;
            case JOB -> 8_000;
            case START_FOREGROUND, INPUT, UNSTATED -> 5_000;
        };
    }

    /** Another dump tells of this ANR only if it was taken at the time, or later and shows a wait that never ends. */
    private static @Nullable StuckThread standIn(
            DiagnosisContext context, Subject subject, Moment end, List<StackSnapshot> snapshots) {
        for (StackSnapshot snapshot : snapshots) {
            StuckThread thread = StuckThread.in(context, snapshot, subject, false);
            Long late = thread == null ? null : thread.takenAt().millisSince(end);
            boolean atTheTime = late != null && late >= -5_000 && late <= 15_000;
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

    public @Nullable MeasuredTime spentOn(MeasuredTime.Use use) {
        return spent.stream().filter(each -> each.use() == use).findFirst().orElse(null);
    }

    /** What took at least half of the wait, where that was measured. */
    public @Nullable MeasuredTime mostlySpent() {
        return !spent.isEmpty() && window.mostlyTakenBy(spent.get(0).millis()) ? spent.get(0) : null;
    }

    /** How long the crash, a message to the main thread, waited there. Null when the time of sending is unknown. */
    public @Nullable Long crashDelayMs() {
        IncidentReport sent = incident.report(channel -> channel == Channel.BROUGHT_DOWN);
        IncidentReport crash = incident.report(Channel::crash);
        // A binding can put the bring-down off until long after the wait.
        boolean atDeadline = sent != null && new Window(timer.end(), sent.time()).millis() <= LATE_CRASH_MS;
        Long delay = sent == null || crash == null || !atDeadline
                ? null
                : crash.time().millisSince(sent.time());
        if (crash == null
                || delay == null
                || delay <= LATE_CRASH_MS
                || !incident.has(Channel::anr)
                || context.capture().device().minApi() >= CRASH_FIRST_API) {
            return delay;
        }
        // Older versions may send the crash only once the ANR's report is written.
        IncidentReport block = incident.report(channel -> channel == Channel.ANR_BLOCK);
        Long afterReport = block == null ? null : crash.time().millisSince(block.time());
        return afterReport == null || afterReport < 0 ? null : afterReport;
    }

    /** Whether the component that the system named is a service. */
    public boolean aboutService() {
        return kind == Kind.ANR_SERVICE || kind == Kind.FGS_NOT_STARTED;
    }

    public @Nullable ServiceCall serviceCall() {
        if (thread != null && thread.sample().thread().main()) {
            ServiceCall call = ServiceCall.in(thread.sample().stack(), aboutService() ? subject.component() : null);
            if (call != null) {
                return call;
            }
        }
        TraceEvidence.Callback longest = null;
        long longestMs = 0;
        for (TraceEvidence.Callback each : context.about(
                subject.pid(),
                TraceEvidence.Callback.class,
                window.widened(context.limits().execution().last(), 0))) {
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
        String part = Durations.of(millis);
        String whole = Durations.of(window.millis());
        return part.equals(whole)
                ? "the whole " + whole
                : part + " of the " + (timer.armedAt() == null ? "last " : "") + whole;
    }
}
