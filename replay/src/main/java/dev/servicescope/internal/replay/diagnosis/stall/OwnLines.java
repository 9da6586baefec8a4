package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import java.util.regex.Pattern;

/** Reads an app's own log lines, which often name the framework calls that the system never logs. */
public final class OwnLines {
    private static final Pattern START = Pattern.compile("(?i)\\bon(Create|StartCommand)\\b");
    private static final Pattern STOP = Pattern.compile("\\bstop(Self|SelfResult|Service)\\b");

    private OwnLines() {}

    /** Every component has an onCreate, so that one counts only beside the service's name. */
    public static boolean logsStart(Line line, Component service) {
        String text = (line.header() == null ? "" : line.header().tag()) + " " + line.message();
        return !isFrame(line)
                && START.matcher(text).find()
                && (text.contains(service.simpleName())
                        || (text.contains("onStartCommand") && !text.contains("Service")));
    }

    static boolean logsStop(Line line) {
        return !isFrame(line) && STOP.matcher(line.message()).find();
    }

    private static boolean isFrame(Line line) {
        return line.message().stripLeading().startsWith("at ");
    }
}
