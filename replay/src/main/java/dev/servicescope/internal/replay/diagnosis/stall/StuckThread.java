package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.inquiry.Inquiry;
import dev.servicescope.internal.replay.diagnosis.inquiry.Suspect;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.Doing;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.finding.Kind;
import org.jspecify.annotations.Nullable;

/** The thread that owed the system an answer, in the ANR'd process's own dump. */
public record StuckThread(ThreadSample sample, WaitChain chain, Moment takenAt) {
    /** Null when the snapshots hold only bystanders. */
    static @Nullable StuckThread in(Inquiry inquiry, Incident incident, Suspect suspect) {
        for (AnrReport report : incident.evidence(AnrReport.class)) {
            StackSnapshot snapshot = report.stacks();
            StuckThread found =
                    snapshot == null ? null : in(inquiry, snapshot, suspect, incident.kind() == Kind.ANR_PROVIDER);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    static @Nullable StuckThread in(Inquiry inquiry, StackSnapshot snapshot, Suspect suspect, boolean provider) {
        StuckThread best = null;
        for (ProcessStacks process : snapshot.processes()) {
            ThreadStack main = process.mainThread();
            if (main != null && owns(suspect, process, snapshot.processes().get(0)) && !foreignServer(suspect, main)) {
                ThreadSample sample = ThreadSample.of(process, main, suspect.packageName(), inquiry.mapping());
                ThreadSample serving = provider && sample.startUpFrame() == null
                        ? servingProvider(process, suspect, inquiry.mapping())
                        : null;
                ThreadSample chosen = serving != null ? serving : sample;
                // A process can be dumped twice, natively and by the runtime. The first with Java frames tells most.
                if (!chosen.stack().isEmpty() && (best == null || (!best.managed() && hasJavaFrames(main)))) {
                    best = new StuckThread(chosen, inquiry.waitsIn(snapshot).from(chosen), process.time());
                }
            }
        }
        return best;
    }

    private static boolean owns(Suspect suspect, ProcessStacks process, ProcessStacks first) {
        if (suspect.pid() != null && process.pid() != null) {
            return suspect.pid().equals(process.pid());
        }
        if (suspect.process() != null && process.process() != null) {
            return suspect.process().equals(process.process());
        }
        return process.quote().equals(first.quote());
    }

    /** A paste can lack the header that would show the dump to be system_server's. */
    private static boolean foreignServer(Suspect suspect, ThreadStack main) {
        String app = suspect.packageName();
        return app != null
                && app.contains(".")
                && !app.startsWith("com.android.")
                && main.frames().stream()
                        .anyMatch(frame -> frame instanceof Frame.Java java
                                && java.className().equals("com.android.server.SystemServer"));
    }

    /** Provider calls from other apps run on binder threads, not on the main thread. */
    private static @Nullable ThreadSample servingProvider(ProcessStacks process, Suspect suspect, Mapping mapping) {
        return process.threads().stream()
                .filter(thread -> thread.frames().stream()
                        .anyMatch(frame -> frame instanceof Frame.Java java
                                && java.className().equals("android.content.ContentProvider$Transport")))
                .filter(thread -> thread.frames().stream()
                                .anyMatch(frame -> frame instanceof Frame.Java java
                                        && java.method().startsWith("execTransact"))
                        || !thread.main())
                .findFirst()
                .map(thread -> ThreadSample.of(process, thread, suspect.packageName(), mapping))
                .orElse(null);
    }

    private boolean managed() {
        return hasJavaFrames(sample.thread());
    }

    private static boolean hasJavaFrames(ThreadStack thread) {
        return thread.frames().stream().anyMatch(Frame.Java.class::isInstance);
    }

    public Doing doing() {
        return sample.doing();
    }

    public boolean idle() {
        return doing().type() == Doing.Type.IDLE;
    }
}
