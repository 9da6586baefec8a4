package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.parser.evidence.MessageQueueDump;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.context.TimeIndex;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.incident.IncidentReport;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the capture shows around one missed deadline.
 *
 * @param window the wait: from the arming, or else one shortest limit before the end
 * @param thread null when the process's own stack is not in the capture
 * @param callbacks null when that stack came with no Debug Store
 */
public record Stall(
        DiagnosisContext context,
        Incident incident,
        Kind kind,
        Subject subject,
        Timer timer,
        Window window,
        @Nullable StuckThread thread,
        @Nullable RecentCallbacks callbacks,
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
        Load load = new Load(incident, subject);
        RecentCallbacks callbacks = RecentCallbacks.of(thread, load, window, shortestLimit(kind));
        return new Stall(
                context,
                incident,
                kind,
                subject,
                timer,
                window,
                thread,
                callbacks,
                withCallbacks(MeasuredTime.during(context, subject.pid(), window), callbacks),
                MainThreadLines.of(context, subject.pid(), window),
                load);
    }

    /** The Debug Store names what the log only times. A trace knows better than both. */
    private static List<MeasuredTime> withCallbacks(List<MeasuredTime> spent, @Nullable RecentCallbacks callbacks) {
        MeasuredTime stored = callbacks == null ? null : callbacks.occupied();
        if (stored == null || spent.stream().anyMatch(each -> each.traced() || each.millis() / 2 > stored.millis())) {
            return spent;
        }
        return Stream.concat(spent.stream().filter(each -> !each.vague()), Stream.of(stored))
                .sorted(Comparator.comparingLong(MeasuredTime::millis).reversed())
                .toList();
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

    /** The stuck thread, if its stack can show what held it up. */
    public @Nullable StuckThread caught() {
        return thread == null || thread.idle() || thread.tooShortToTell() || stackIsLate() ? null : thread;
    }

    /** Whether the Debug Store shows that the main thread had moved on to other work before the dump. */
    public boolean stackIsLate() {
        return callbacks != null && callbacks.stackIsLate();
    }

    /** From Android 12L a crash carries the stack of the last start call. */
    public @Nullable CallStack starter() {
        ThrownException crash = incident.exception();
        for (ThrownException.Link link : crash == null ? List.<ThrownException.Link>of() : crash.chain()) {
            CallStack stack = new CallStack(link.frames(), subject.packageName(), context.mapping());
            // The crash's own stack begins in the platform, so one that begins in the app is what a filter left of the
            // starter's.
            if (stack.find(frame -> frame.method().equals("startServiceCommon")) != null
                    || (stack.blamed() != null
                            && !stack.reachesLooper()
                            && stack.find(frame -> frame.className().startsWith("android.app.ActivityThread"))
                                    == null)) {
                return stack;
            }
        }
        return null;
    }

    /** The app that started the service, where that is not the service's own. */
    public @Nullable String foreignStarter() {
        String caller = ShortNames.packageOf(
                timer.caller() != null ? timer.caller() : incident.statement().caller());
        String own = subject.packageName();
        return kind != Kind.FGS_NOT_STARTED
                        || caller == null
                        || own == null
                        || caller.startsWith(own)
                        || starter() != null
                ? null
                : caller;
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
        DebugStore.Call dominant = callbacks == null ? null : callbacks.dominant();
        String stored = dominant == null ? null : dominant.serviceCallback();
        if (dominant != null && stored != null && stackIsLate()) {
            Component owner = dominant.component();
            return new ServiceCall(owner == null ? null : owner.className(), stored, dominant.quote());
        }
        if (thread != null && thread.sample().thread().main() && !stackIsLate()) {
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

    /** The process's other threads that are not waiting for a message. */
    public Stream<ThreadSample> otherThreads() {
        if (thread == null) {
            return Stream.empty();
        }
        ThreadSample own = thread.sample();
        return own.process().threads().stream()
                .filter(other -> !other.quote().equals(own.thread().quote()))
                .map(other -> ThreadSample.of(own.process(), other, subject.packageName(), context.mapping()))
                .filter(other -> !other.idle());
    }

    /** The main thread's queue, from the second half of the wait or soon after it. */
    public @Nullable MessageQueueDump queue() {
        return context.mainQueue(subject.pid(), window.widened(-window.millis() / 2, MeasuredTime.SIGN_DELAY_MS));
    }
}
