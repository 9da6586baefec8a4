package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ColdStart;
import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.advice.DeviceAdvice;
import dev.servicescope.internal.replay.diagnosis.advice.MainThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.RunQueueTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.OwnLines;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.Weight;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Providers and Application.onCreate used the time, before the component was even created. */
final class SlowAppStart implements Rule {
    private static final long LAUNCH_MS = 3_000;
    private static final long LATE_CRASH_MS = 500;
    private static final int MOST_LINES = 20_000;

    /** How a slow-message line names BIND_APPLICATION. */
    private static final Pattern BIND_APPLICATION = Pattern.compile("ActivityThread\\$H .*\\b[mw]=110\\b");

    @Override
    public @Nullable Argument weigh(Stall stall) {
        StuckThread thread = stall.caught();
        Frame.Java startUp = thread == null ? null : thread.sample().startUpFrame();
        if (thread != null && thread.activity().type() == ThreadActivity.Type.DEBUGGER) {
            return null;
        }
        Cause blocker = thread != null
                        && stall.kind() == Kind.ANR_STARTUP
                        && thread.activity().certain()
                ? StuckOn.causeOf(thread.activity())
                : null;
        RunQueueTime starved = RunQueueTime.of(thread);
        // During start-up the thread's whole life is the wait, so its totals measure the wait.
        if (startUp != null && starved != null && stall.window().mostlyTakenBy(starved.queuedMs())) {
            return argument(
                            stall,
                            Weight.LIKELY,
                            "the process was still starting up, and the device left it little CPU: " + starved.clause())
                    .because("the main thread is still in " + startUp.method(), startUp.quote())
                    .because(starved.clause(), starved.quote())
                    // The same stack keeps its fingerprint whether or not the device was busy.
                    .fingerprintedAs(blocker)
                    .onDevice()
                    .fixedOnlyBy(DeviceAdvice.CPU);
        }
        if (thread != null && startUp != null) {
            Argument argument = argument(
                            stall,
                            Weight.PROVEN,
                            "the process was still starting up: the main thread was "
                                    + thread.sample().description())
                    .because("the main thread is still in " + startUp.method(), startUp.quote());
            // Every start-up ANR is a slow start, so what blocked it is the better answer.
            if (blocker != null) {
                argument.but("it was blocked, not merely slow", Weight.CONTRIBUTING);
            }
            return DeviceLoad.starved(stall) ? argument.but("the device left it little CPU", Weight.LIKELY) : argument;
        }
        for (TraceEvidence.AppStart start : stall.context()
                .about(
                        stall.subject().pid(),
                        TraceEvidence.AppStart.class,
                        stall.window().widened(60_000, 0))) {
            long shared = stall.sharedWithWait(start.time(), start.durationMicros());
            if (stall.window().mostlyTakenBy(shared)) {
                return argument(stall, Weight.PROVEN, "the app's start-up took " + stall.shareOf(shared))
                        .because("the trace shows bindApplication for " + stall.shareOf(shared), start.quote());
            }
        }
        DebugStore.Call timed =
                stall.callbacks() == null ? null : stall.callbacks().dominant();
        if (timed != null && timed.type() == DebugStore.Type.BIND_APPLICATION) {
            String clause = "the app's start-up took "
                    + stall.shareOf(Objects.requireNonNull(stall.callbacks()).shareMs(timed));
            return argument(stall, Weight.LIKELY, clause)
                    .because("the app's Debug Store times the start-up", timed.quote())
                    .but("no stack shows what start-up was doing", Weight.LIKELY);
        }
        Argument recorded = thread == null ? byStartInfo(stall) : null;
        if (recorded != null) {
            return recorded;
        }
        Window untilLogged = stall.window().widened(0, MeasuredTime.SIGN_DELAY_MS);
        for (MainThreadSign sign : stall.context().about(stall.subject().pid(), MainThreadSign.class, untilLogged)) {
            long shared = stall.window().sharedMillis(Window.before(sign.time(), sign.durationMs()));
            if (BIND_APPLICATION.matcher(sign.detail()).find() && stall.window().mostlyTakenBy(shared)) {
                return argument(stall, Weight.LIKELY, "the app's start-up took " + stall.shareOf(shared))
                        .because("the log times the message that starts the application", sign.quote())
                        .but("no stack shows what start-up was doing", Weight.LIKELY);
            }
        }
        if (stall.kind() == Kind.ANR_STARTUP && thread == null) {
            return argument(stall, Weight.POSSIBLE, "the providers and Application.onCreate did not finish")
                    .because("the system was waiting for start-up to finish")
                    .but("no stack shows what start-up was doing", Weight.POSSIBLE);
        }
        return thread == null ? coldStart(stall) : null;
    }

    /** The system's start info times a launch up to Application.onCreate: loading the code, and the providers. */
    private static @Nullable Argument byStartInfo(Stall stall) {
        ProcessLife life =
                stall.context().process(stall.subject().pid(), stall.timer().end());
        ColdStart start = life == null ? null : life.coldStart();
        Moment launched = life == null ? null : life.started();
        if (start == null || launched == null) {
            return null;
        }
        long shared = start.phases().stream()
                .filter(phase -> phase.until() != ColdStart.Milestone.FIRST_FRAME)
                .mapToLong(phase -> stall.window()
                        .sharedMillis(
                                new Window(launched.plusMillis(phase.fromMs()), launched.plusMillis(phase.toMs()))))
                .sum();
        return !stall.window().mostlyTakenBy(shared)
                ? null
                : argument(
                                stall,
                                Weight.LIKELY,
                                "the process's launch and its content providers took " + stall.shareOf(shared))
                        .because("the system's start info times the launch", start.quote())
                        .but("no stack shows what start-up was doing", Weight.LIKELY);
    }

    /** With no stack: the process was launched for the service, and its main thread got to nothing until too late. */
    private static @Nullable Argument coldStart(Stall stall) {
        ProcessLife life =
                stall.context().process(stall.subject().pid(), stall.timer().end());
        Moment launched = life == null ? null : life.started();
        Component service = stall.subject().component();
        Long crashDelay = stall.crashDelayMs();
        if (life == null
                || launched == null
                || service == null
                || !service.equals(life.startedFor())
                || crashDelay == null
                || crashDelay < LATE_CRASH_MS
                || stall.incident().has(Channel::anr)
                || Math.abs(Objects.requireNonNullElse(stall.window().from().millisSince(launched), Long.MAX_VALUE))
                        > LAUNCH_MS) {
            return null;
        }
        Window untilCrash = Window.after(launched, stall.window().millis() + LAUNCH_MS + crashDelay);
        Line created =
                stall.context().capture().linesOf(life.pid(), untilCrash.from(), untilCrash.to(), MOST_LINES).stream()
                        .filter(line -> OwnLines.logsStart(line, service))
                        .findFirst()
                        .orElse(null);
        if (created == null || created.time().compareTo(stall.timer().end()) < 0) {
            return null;
        }
        String after = Durations.of(new Window(launched, created.time()).millis());
        return argument(
                        stall,
                        Weight.LIKELY,
                        "the process was launched for it, and got to the service only " + after + " later")
                .because(
                        "the service logs its start only after the deadline, in a process that was launched for it",
                        created.quote())
                .but("no stack shows what start-up was doing", Weight.LIKELY);
    }

    private static Argument argument(Stall stall, Weight weight, String clause) {
        return new Argument(Cause.SLOW_APP_START, weight)
                .through(Mechanism.APP_STARTING)
                .saying(
                        "the app's start-up took too long"
                                + (stall.subject().component() == null
                                        ? ""
                                        : " for " + stall.subject().nameOr("")),
                        clause)
                .fixedOnlyBy(MainThreadAdvice.forStartUp(stall));
    }
}
