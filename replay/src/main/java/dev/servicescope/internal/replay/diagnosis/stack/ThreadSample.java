package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import org.jspecify.annotations.Nullable;

/** One thread of a dump, read. */
public record ThreadSample(ProcessStacks process, ThreadStack thread, CallStack stack, ThreadActivity activity) {
    public static ThreadSample of(
            ProcessStacks process, ThreadStack thread, @Nullable String appPackage, Mapping mapping) {
        CallStack stack = new CallStack(thread.frames(), appPackage, mapping);
        return new ThreadSample(process, thread, stack, new ThreadActivityReader(thread, stack, mapping).read());
    }

    /** {@code the main thread}, or {@code thread "sync-1"}. */
    public String label() {
        return thread.main() ? "the main thread" : "thread \"" + thread.name() + "\"";
    }

    public boolean idle() {
        return activity.type() == ThreadActivity.Type.IDLE;
    }

    /** What it was doing and where: {@code sleeping in Orders.load}. */
    public String description() {
        Frame.Java where = stack.blamed();
        if (where == null
                && activity.type() == ThreadActivity.Type.RUNNING
                && !stack.javaFrames().isEmpty()) {
            where = stack.javaFrames().get(0);
        }
        if (where == null
                || activity.type() == ThreadActivity.Type.IDLE
                || activity.phrase().endsWith("." + where.method())) {
            return activity.phrase();
        }
        return activity.phrase()
                + (activity.phrase().contains(" in ") ? ", called from " : " in ")
                + ShortNames.of(where);
    }

    /** The frame that shows the process to be starting up: the Application and its providers are not ready yet. */
    public Frame.@Nullable Java startUpFrame() {
        return stack.find(frame -> frame.className().startsWith("android.app.")
                && switch (frame.method()) {
                    case "handleBindApplication", "callApplicationOnCreate", "installContentProviders" -> true;
                    default -> false;
                });
    }

    /** The innermost frame that shows Chromium starting for the process's first WebView. */
    public @Nullable Quote webViewStart() {
        ThreadActivity start = Signature.firstIn(Signatures.WEBVIEW_START, stack.javaFrames());
        return start == null ? null : start.quote();
    }

    /** When main() has ended, the runtime attaches the thread under a new name and waits for the others to end. */
    public boolean leftMain() {
        boolean reattached = thread.name().startsWith("Thread-")
                && !stack.isEmpty()
                && thread.state() != null
                && stack.find(frame -> !frame.toString().startsWith("dalvik.system.NativeStart.run")) == null;
        return thread.main()
                && (reattached
                        || thread.name().equals("DestroyJavaVM")
                        || stack.nativeTop().stream()
                                .anyMatch(frame -> frame.symbol().contains("DestroyJavaVM")));
    }

    /** The line that shows the thread to be handling its own crash. */
    public @Nullable Quote crashHandler() {
        Frame.Java handler = stack.find(frame -> switch (frame.method()) {
            case "uncaughtException", "dispatchUncaughtException", "handleApplicationCrash" -> true;
            default -> false;
        });
        if (handler != null) {
            return handler.quote();
        }
        for (Frame.Native frame : stack.nativeTop()) {
            String symbol = frame.symbol();
            if (symbol.contains("debuggerd_signal_handler")
                    || symbol.contains("ExceptionHandler::HandleSignal")
                    || symbol.contains("SignalHandler::HandleCrash")) {
                return frame.quote();
            }
        }
        return null;
    }
}
