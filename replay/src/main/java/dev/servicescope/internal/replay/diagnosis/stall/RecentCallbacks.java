package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Debug Store of the stalled process, laid over the wait.
 *
 * @param fromMs when the wait began and {@code toMs} when it ended, on the store's clock
 */
public record RecentCallbacks(DebugStore store, long fromMs, long toMs) {
    /** Null where the dump has no store, or an empty one. */
    static @Nullable RecentCallbacks of(@Nullable StuckThread thread, Load load, Window window, long assumedWaitMs) {
        DebugStore store = thread == null ? null : thread.sample().process().debugStore();
        if (thread == null
                || store == null
                || store.calls().isEmpty()
                || !thread.sample().thread().main()) {
            return null;
        }
        SystemLoad.TimerRun timer = load.timer();
        if (timer != null && timer.startUptimeMs() <= store.nowMs()) {
            return new RecentCallbacks(store, timer.startUptimeMs(), timer.startUptimeMs() + timer.ranMs());
        }
        long end = store.nowMs() - Objects.requireNonNullElse(thread.takenAt().millisSince(window.to()), 0L);
        return new RecentCallbacks(store, end - (window.millis() > 0 ? window.millis() : assumedWaitMs), end);
    }

    private Stream<DebugStore.Call> begun() {
        return store.calls().stream().filter(call -> call.onMainThread() && !call.queued());
    }

    /** How much of the wait a callback took. */
    public long shareMs(DebugStore.Call call) {
        Long began = call.beganMs();
        long ended = Objects.requireNonNullElse(call.endedMs(), store.nowMs());
        return began == null ? 0 : Math.max(0, Math.min(ended, toMs) - Math.max(began, fromMs));
    }

    /** The callback that took at least half of the wait. */
    public DebugStore.@Nullable Call dominant() {
        return begun().filter(call -> shareMs(call) > 0 && shareMs(call) * 2 >= toMs - fromMs)
                .findFirst()
                .orElse(null);
    }

    /** When the main thread last began or ended a callback. What its stack shows is no older than that. */
    private long lastStepMs() {
        return begun().mapToLong(
                        call -> call.endedMs() != null ? call.endedMs() : Objects.requireNonNull(call.beganMs()))
                .max()
                .orElse(fromMs);
    }

    public long stackAgeMs() {
        return store.nowMs() - lastStepMs();
    }

    /** Whether what the stack shows began too late to explain the wait. Start-up is one piece of work however late it began. */
    public boolean stackIsLate() {
        DebugStore.Call dominant = dominant();
        boolean starting = begun().anyMatch(call -> call.running() && call.type() == DebugStore.Type.BIND_APPLICATION);
        return !starting && ((dominant != null && !dominant.running()) || (toMs - lastStepMs()) * 4 < toMs - fromMs);
    }

    /** The entry of the main thread's last step. */
    public Quote lastQuote() {
        return begun().reduce((earlier, later) -> later)
                .orElse(store.calls().get(0))
                .quote();
    }

    /** The service callbacks that had been sent by the end of the wait, and had not begun by then. */
    public List<DebugStore.Call> backlog() {
        return store.calls().stream()
                .filter(call -> call.serviceCallback() != null && call.queuedMs() != null && call.queuedMs() <= toMs)
                .filter(call -> call.beganMs() == null || call.beganMs() > toMs)
                .toList();
    }

    /** The last callback of a service, if it and all before it had returned when the wait ended. */
    public DebugStore.@Nullable Call lastReturned(@Nullable Component service) {
        List<DebugStore.Call> own = store.calls().stream()
                .filter(call -> call.serviceCallback() != null && service != null && service.equals(call.component()))
                .toList();
        DebugStore.Call last = own.isEmpty() ? null : own.get(own.size() - 1);
        boolean returned = own.stream().allMatch(call -> call.endedMs() != null && call.endedMs() <= toMs);
        return last != null && returned && Objects.requireNonNull(last.endedMs()) >= fromMs ? last : null;
    }

    /** The time in callbacks; null if none ran during the wait. */
    @Nullable
    MeasuredTime occupied() {
        List<DebugStore.Call> calls = begun().filter(call -> shareMs(call) > 0).toList();
        if (calls.isEmpty()) {
            return null;
        }
        DebugStore.Call longest = Collections.max(calls, Comparator.comparingLong(this::shareMs));
        boolean alone = calls.size() == 1 || longest.equals(dominant());
        return new MeasuredTime(
                MeasuredTime.Use.OCCUPIED,
                alone
                        ? shareMs(longest)
                        : calls.stream().mapToLong(this::shareMs).sum(),
                alone ? "in " + label(longest) : "in " + calls.size() + " successive callbacks",
                MeasuredTime.Source.DEBUG_STORE,
                null,
                null,
                longest.quote());
    }

    /** {@code Sync.onCreate}, or {@code a job's onStartJob}. */
    public static String label(DebugStore.Call call) {
        Component owner = call.component();
        return switch (call.type()) {
            case CREATE_SERVICE, START_SERVICE, BIND_SERVICE, REBIND_SERVICE ->
                (owner == null ? "a service's " : owner.simpleName() + ".") + call.serviceCallback();
            case RECEIVE -> (owner == null ? "a receiver's " : owner.simpleName() + ".") + "onReceive";
            case START_JOB -> "a job's onStartJob";
            case STOP_JOB -> "a job's onStopJob";
            case BIND_APPLICATION -> "the app's start-up";
            case SLOW_MESSAGE, OTHER -> "one slow message";
        };
    }
}
