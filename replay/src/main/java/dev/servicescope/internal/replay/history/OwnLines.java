package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import java.util.List;
import java.util.regex.Pattern;

/** Reads an app's own log lines, which often name the framework calls that the system never logs. */
public final class OwnLines {
    private static final Pattern START = Pattern.compile("(?i)\\bon(Create|StartCommand)\\b");
    private static final String START_CALL = "startForegroundService";
    private static final Pattern STOP = Pattern.compile("\\bstop(Self|SelfResult|Service)\\b");

    private static final List<String> FULL_HEAP = List.of(
            "Clamp target GC heap",
            "Forcing collection of SoftReferences",
            "Throwing OutOfMemoryError",
            "Starting a blocking GC Alloc");

    private OwnLines() {}

    /** Every component has an onCreate, so that one counts only beside the service's name. */
    public static boolean logsStart(Line line, Component service) {
        String text = (line.header() == null ? "" : line.header().tag()) + " " + line.message();
        return !isFrame(line)
                && START.matcher(text).find()
                && (text.contains(service.simpleName())
                        || (text.contains("onStartCommand") && !text.contains("Service")));
    }

    /** A line about a call for another service does not count. */
    public static boolean logsCall(Line line, Component service) {
        String text = line.message();
        return !isFrame(line)
                && text.contains(START_CALL)
                && !text.contains("did not then call")
                && (text.contains(service.simpleName())
                        || !text.replace(START_CALL, "").contains("Service"));
    }

    public static boolean logsStop(Line line) {
        return !isFrame(line) && STOP.matcher(line.message()).find();
    }

    /** What the runtime logs when an allocation finds the heap at its limit. */
    public static boolean logsFullHeap(Line line) {
        return FULL_HEAP.stream().anyMatch(line.message()::startsWith);
    }

    private static boolean isFrame(Line line) {
        return line.message().stripLeading().startsWith("at ");
    }
}
