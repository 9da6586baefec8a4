package dev.servicescope.internal.replay.diagnosis.threads;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import java.util.List;

/** Tells a thread that waits for work from one that waits in the middle of some. In doubt, it is not idle. */
final class IdleThreads {
    /** Where pools and daemons sleep between jobs. */
    private static final List<String> BETWEEN_JOBS = List.of(
            "ThreadPoolExecutor.getTask",
            "ForkJoinPool.awaitWork",
            "TimerThread.mainLoop",
            "ReferenceQueue.remove",
            "CoroutineScheduler$Worker.park",
            "CoroutineScheduler$Worker.tryPark",
            "DefaultExecutor.run",
            "AsyncTimeout.awaitTimeout",
            "AsyncTimeout$Companion.awaitTimeout",
            "TaskRunner.awaitTaskToRun",
            "Daemons$Daemon.run",
            "LocalServerSocket.accept");
    /** Frames that lie under a job. */
    private static final List<String> IN_A_JOB = List.of(
            "Binder.execTransact",
            "Handler.dispatchMessage",
            "ThreadPoolExecutor.runWorker",
            "FinalizerDaemon.doFinalize");

    private IdleThreads() {}

    static boolean waitsForWork(ThreadSample sample) {
        ThreadStack thread = sample.thread();
        ThreadActivity activity = sample.activity();
        // It runs only to write the dump.
        if (activity.type() == ThreadActivity.Type.IDLE || thread.name().equals("Signal Catcher")) {
            return true;
        }
        // The collector's thread reads as running, whether or not it has a task.
        if (sample.stack().nativeTop().stream().anyMatch(frame -> frame.symbol().contains("TaskProcessor::GetTask"))) {
            return true;
        }
        if (!sleeps(thread, activity)) {
            return false;
        }
        for (Frame.Java frame : sample.stack().javaFrames()) {
            String method = frame.className() + "." + frame.method();
            if (BETWEEN_JOBS.stream().anyMatch(method::endsWith)) {
                return true;
            }
            if (IN_A_JOB.stream().anyMatch(method::endsWith)) {
                return false;
            }
        }
        return sample.stack().blamed() == null || sample.stack().find(IdleThreads::takesFromQueue) != null;
    }

    private static boolean sleeps(ThreadStack thread, ThreadActivity activity) {
        if ("D".equals(thread.kernelState()) || "R".equals(thread.kernelState())) {
            return false;
        }
        return switch (activity.type()) {
            case LOCK, BINDER, PREFERENCES -> false;
            case WAIT -> true;
            default -> !activity.certain() || thread.frames().stream().noneMatch(Frame.Java.class::isInstance);
        };
    }

    private static boolean takesFromQueue(Frame.Java frame) {
        return frame.className().startsWith("java.util.concurrent.")
                && frame.method().equals("take");
    }
}
