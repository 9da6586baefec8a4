package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Prints the exceptions and threads of a crash console's event as the runtime would. */
final class JsonStacks {
    private final List<JsonValue> exceptions = new ArrayList<>();
    private final List<JsonValue> threads = new ArrayList<>();
    private final List<PastedLine> lines = new ArrayList<>();
    private String label = "";

    private JsonStacks() {}

    /** Empty when the event has no stack. */
    static List<PastedLine> of(JsonValue event) {
        JsonStacks stacks = new JsonStacks();
        stacks.collect(event, false);
        stacks.print();
        return stacks.lines;
    }

    private void collect(JsonValue value, boolean inThreads) {
        boolean thread = inThreads
                || value.name().equals("threads")
                || value.get("type").text().equals("threads");
        String handled = value.get("handled").text();
        String fatal = value.get("unhandled", "is_fatal", "fatal").text();
        if (handled.equals("false") || fatal.equals("true")) {
            label = "Fatal Exception: ";
        } else if (label.isEmpty() && (handled.equals("true") || fatal.equals("false"))) {
            label = "Non-fatal Exception: ";
        }
        boolean hasStack = !frames(value).isEmpty()
                && !value.name().toLowerCase(Locale.ROOT).endsWith("stacktrace");
        if (hasStack && thread) {
            threads.add(value);
        } else if (type(value).isPresent()
                && (hasStack || value.get("mechanism").isPresent())) {
            // Sentry, which alone calls the message "value", lists the root cause first.
            exceptions.add(
                    value.get("mechanism", "value").isPresent() || isSentrys(frames(value)) ? 0 : exceptions.size(),
                    value);
        }
        for (JsonValue member : value.members()) {
            collect(member, thread);
        }
    }

    private void print() {
        boolean anr = !exceptions.isEmpty() && isAnr(type(exceptions.get(0)).text());
        boolean hasMain = false;
        for (JsonValue thread : threads) {
            hasMain |= threadName(thread).equals("main");
        }
        // An ANR's exception only repeats the main thread, and a crash's other threads say nothing.
        boolean showThreads = hasMain && (anr || exceptions.isEmpty());
        for (JsonValue exception : exceptions) {
            printException(exception, lines.isEmpty() ? anr ? "Fatal Exception: " : label : "Caused by: ");
            if (!showThreads) {
                printFrames(exception);
            }
        }
        for (JsonValue thread : showThreads ? threads : List.<JsonValue>of()) {
            boolean main = threadName(thread).equals("main");
            Integer id = LineValues.integer(thread.get("id").text());
            lines.add(thread.get("name", "thread_name", "id")
                    .reading(
                            "\"" + threadName(thread) + "\" prio=5" + (id != null ? " tid=" + id : main ? " tid=1" : "")
                                    + " " + thread.get("state").text()));
            printFrames(thread);
        }
    }

    private static boolean isAnr(String type) {
        return type.endsWith("ApplicationNotResponding") || type.equals("ANR");
    }

    private static String threadName(JsonValue thread) {
        return thread.get("name", "thread_name").text();
    }

    private static JsonValue type(JsonValue exception) {
        return exception.get("errorClass", "type", "class");
    }

    private void printException(JsonValue exception, String opening) {
        String module = exception.get("module").text();
        String name = opening
                + (module.isEmpty() ? "" : module + ".")
                + type(exception).text();
        JsonValue message = exception.get("value", "message", "exception_message");
        lines.add(
                message.isPresent()
                        ? message.reading(name + ": " + message.text())
                        : type(exception).reading(name));
    }

    private static List<JsonValue> frames(JsonValue owner) {
        JsonValue stack = owner.get("stacktrace", "frames");
        List<JsonValue> frames = (stack.array() ? stack : stack.get("frames")).members();
        for (JsonValue frame : frames) {
            if (method(frame).isPresent()) {
                return frames;
            }
        }
        return List.of();
    }

    private static JsonValue method(JsonValue frame) {
        return frame.get("function", "method", "methodName", "symbol");
    }

    private static boolean isSentrys(List<JsonValue> frames) {
        for (JsonValue frame : frames) {
            if (frame.get("function").isPresent()) {
                return true;
            }
        }
        return false;
    }

    private void printFrames(JsonValue owner) {
        List<JsonValue> frames = new ArrayList<>(frames(owner));
        if (isSentrys(frames)) {
            // Sentry lists the outermost frame first.
            Collections.reverse(frames);
        }
        for (JsonValue frame : frames) {
            String type = frame.get("module", "className").text();
            String name = (type.isEmpty() ? "" : type + ".") + method(frame).text();
            String file = frame.get("filename", "file", "package").text();
            Integer line =
                    LineValues.integer(frame.get("lineno", "lineNumber", "line").text());
            if (file.startsWith("/") && type.isEmpty()) {
                lines.add(method(frame).reading("  native: #00 pc 0 " + file + " (" + name + ")"));
            } else if (method(frame).isPresent()) {
                String place =
                        line != null && line >= 0 ? (file.isEmpty() ? "Unknown Source" : file) + ":" + line : file;
                lines.add(method(frame).reading("  at " + name + "(" + place + ")"));
            }
            printLock(frame.get("lock"));
        }
    }

    /** Sentry's lock reason, whose types are those of its {@code SentryLockReason}. */
    private void printLock(JsonValue lock) {
        String use = switch (lock.get("type").text()) {
            case "1" -> "locked";
            case "2" -> "waiting on";
            case "4" -> "sleeping on";
            case "8" -> "waiting to lock";
            default -> "";
        };
        JsonValue address = lock.get("address");
        JsonValue holder = lock.get("thread_id");
        if (!use.isEmpty() && address.isPresent()) {
            lines.add(address.reading("  - " + use + " <" + address.text() + "> (a "
                    + lock.get("package_name").text() + "."
                    + lock.get("class_name").text() + ")"
                    + (holder.isPresent() ? " held by thread " + holder.text() : "")));
        }
    }
}
