package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.AwaitedThread;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.finding.Kind;
import org.jspecify.annotations.Nullable;

/** The thread that owed the system an answer, in the ANR'd process's own dump. */
public record StuckThread(ThreadSample sample, WaitChain chain, StackSnapshot snapshot) {
    private static final int TOO_FEW_FRAMES = 2;

    /** Null when the snapshots hold only bystanders. */
    static @Nullable StuckThread in(DiagnosisContext context, Incident incident, Subject subject) {
        for (AnrReport report : incident.evidence(AnrReport.class)) {
            StackSnapshot snapshot = report.stacks();
            StuckThread found =
                    snapshot == null ? null : in(context, snapshot, subject, incident.kind() == Kind.ANR_PROVIDER);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    static @Nullable StuckThread in(
            DiagnosisContext context, StackSnapshot snapshot, Subject subject, boolean provider) {
        StuckThread best = null;
        for (ProcessStacks process : snapshot.processes()) {
            ThreadStack main = process.mainThread();
            if (main != null && owns(subject, process, snapshot.processes().get(0)) && !foreignServer(subject, main)) {
                ThreadSample sample = ThreadSample.of(process, main, subject.packageName(), context.mapping());
                ThreadSample serving = provider && sample.startUpFrame() == null
                        ? servingProvider(process, subject, context.mapping())
                        : null;
                ThreadSample chosen = serving != null ? serving : sample;
                // A process can be dumped twice, natively and by the runtime. The first with Java frames tells most.
                if ((!chosen.stack().isEmpty() || chosen.leftMain())
                        && (best == null || (!best.managed() && hasJavaFrames(main)))) {
                    best = new StuckThread(chosen, context.waitsIn(snapshot).from(chosen), snapshot);
                }
            }
        }
        return best;
    }

    private static boolean owns(Subject subject, ProcessStacks process, ProcessStacks first) {
        if (subject.pid() != null && process.pid() != null) {
            return subject.pid().equals(process.pid());
        }
        if (subject.process() != null && process.process() != null) {
            return subject.process().equals(process.process());
        }
        return process.quote().equals(first.quote());
    }

    /** A paste can lack the header that would show the dump to be system_server's. */
    private static boolean foreignServer(Subject subject, ThreadStack main) {
        String app = subject.packageName();
        return app != null
                && app.contains(".")
                && !app.startsWith("com.android.")
                && main.frames().stream()
                        .anyMatch(frame -> frame instanceof Frame.Java java
                                && java.className().equals("com.android.server.SystemServer"));
    }

    /** Provider calls from other apps run on binder threads, not on the main thread. */
    private static @Nullable ThreadSample servingProvider(ProcessStacks process, Subject subject, Mapping mapping) {
        return process.threads().stream()
                .filter(thread -> thread.frames().stream()
                        .anyMatch(frame -> frame instanceof Frame.Java java
                                && java.className().equals("android.content.ContentProvider$Transport")))
                .filter(thread -> thread.frames().stream()
                                .anyMatch(frame -> frame instanceof Frame.Java java
                                        && java.method().startsWith("execTransact"))
                        || !thread.main())
                .findFirst()
                .map(thread -> ThreadSample.of(process, thread, subject.packageName(), mapping))
                .orElse(null);
    }

    private boolean managed() {
        return hasJavaFrames(sample.thread());
    }

    private static boolean hasJavaFrames(ThreadStack thread) {
        return thread.frames().stream().anyMatch(Frame.Java.class::isInstance);
    }

    public ThreadActivity activity() {
        return sample.activity();
    }

    public boolean idle() {
        return sample.idle();
    }

    public Moment takenAt() {
        return sample.process().time();
    }

    /** A frame or two of no known wait, with no state: the thread may have been computing or blocked further in. */
    public boolean tooShortToTell() {
        return activity().type() == ThreadActivity.Type.RUNNING
                && sample.thread().state() == null
                && sample.stack().nativeTop().isEmpty()
                && !sample.stack().javaFrames().isEmpty()
                && sample.stack().javaFrames().size() <= TOO_FEW_FRAMES;
    }

    /** The thread whose code is to blame: this one, unless it waits by design for another that runs the app's code. */
    public ThreadSample culprit() {
        AwaitedThread known = AwaitedThread.by(sample);
        ThreadSample awaited = chain.threads().size() < 2 || chain.deadlocked()
                ? null
                : chain.threads().get(1);
        return known != null
                        && known.runsAppCode()
                        && awaited != null
                        && awaited.stack().blamed() != null
                ? awaited
                : sample;
    }

    /** No dump says whom a latch, a future or a java.util.concurrent lock waits for, and a paste may lack a lock's holder. */
    public boolean waitsForUnknownThread() {
        return chain().threads().size() == 1
                && !activity().sleeping()
                && AwaitedThread.by(sample()) == null
                && (activity().type() == ThreadActivity.Type.WAIT || activity().type() == ThreadActivity.Type.LOCK);
    }
}
