package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the monitor lines of a stack. */
final class Monitors {
    private static final String CLASS_OBJECT = "java.lang.Class<";

    private Monitors() {}

    /** The monitor that the thread cannot enter, or the class whose initialisation it waits for. */
    static Frame.@Nullable Monitor wanted(CallStack stack) {
        Frame.Java frame = stack.find(each -> !each.locks().isEmpty());
        if (frame == null) {
            return null;
        }
        for (Frame.Monitor monitor : frame.locks()) {
            boolean awaitsClass =
                    awaitedClass(monitor) != null && !frame.className().equals("java.lang.Object");
            if (monitor.use() == Frame.Use.WAITING_TO_LOCK || awaitsClass) {
                return monitor;
            }
        }
        return null;
    }

    /** The class in "waiting on (a java.lang.Class&lt;com.shop.Config&gt;)". */
    static @Nullable String awaitedClass(Frame.Monitor monitor) {
        return monitor.use() == Frame.Use.WAITING_ON ? classObject(monitor.type()) : null;
    }

    static String phrase(Frame.Monitor monitor, Mapping mapping) {
        String awaited = awaitedClass(monitor);
        if (awaited != null) {
            return "waiting for the class " + ShortNames.simple(mapping.className(awaited)) + " to be initialised";
        }
        String type = Objects.requireNonNullElse(classObject(monitor.type()), monitor.type());
        boolean nameless = type.isEmpty() || type.startsWith("java.lang.");
        return nameless
                ? "waiting for a lock"
                : "waiting for the " + ShortNames.simple(mapping.className(type)) + " lock";
    }

    /** The addresses of the monitors that a thread holds. It has released the one that it waits on. */
    static Set<String> heldBy(ThreadStack thread) {
        Set<String> held = new HashSet<>();
        Set<String> released = new HashSet<>();
        for (Frame frame : thread.frames()) {
            if (frame instanceof Frame.Java java) {
                for (Frame.Monitor monitor : java.locks()) {
                    (monitor.use() == Frame.Use.LOCKED ? held : released).add(monitor.address());
                }
            }
        }
        held.removeAll(released);
        held.remove("");
        return held;
    }

    private static @Nullable String classObject(String type) {
        return type.startsWith(CLASS_OBJECT) && type.endsWith(">")
                ? type.substring(CLASS_OBJECT.length(), type.length() - 1)
                : null;
    }
}
