package dev.servicescope.internal.replay.diagnosis.mapping;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.mapping.MappedMethod.Position;
import dev.servicescope.internal.replay.diagnosis.mapping.MappedMethod.Retraced;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An R8 or ProGuard mapping file. Names that it does not list pass through unchanged. */
public final class Mapping {
    public static final Mapping NONE = new Mapping(Map.of(), Map.of(), "");

    private final Map<String, MappedClass> byObfuscatedName;
    private final Map<String, MappedClass> byOriginalName;
    private final String thrown;

    private Mapping(Map<String, MappedClass> byObfuscatedName, Map<String, MappedClass> byOriginalName, String thrown) {
        this.byObfuscatedName = byObfuscatedName;
        this.byOriginalName = byOriginalName;
        this.thrown = thrown;
    }

    /** @throws UnusableInputException naming the first line that is no part of a mapping file */
    public static Mapping parse(List<String> lines) {
        if (lines.isEmpty()) {
            return NONE;
        }
        Map<String, MappedClass> classes = MappingParser.classes(lines);
        Map<String, MappedClass> byOriginalName = new HashMap<>();
        classes.values().forEach(mapped -> byOriginalName.put(mapped.originalName(), mapped));
        return new Mapping(classes, byOriginalName, "");
    }

    public String className(String obfuscated) {
        MappedClass mapped = byObfuscatedName.get(obfuscated);
        return mapped == null ? obfuscated : mapped.originalName();
    }

    /** The name of a field, with its class before it only where R8 moved it from another. */
    public String fieldName(String obfuscatedClass, String obfuscatedField) {
        MappedClass mapped = byObfuscatedName.get(obfuscatedClass);
        return mapped == null ? obfuscatedField : mapped.fieldName(obfuscatedField);
    }

    /**
     * The class and name of a method: {@code com.shop.Orders.load}.
     *
     * @param parameterTypes obfuscated, and spelled as in Java: {@code int}, {@code a.b[]}
     */
    public String methodName(String obfuscatedClass, String obfuscatedMethod, List<String> parameterTypes) {
        MappedClass mapped = byObfuscatedName.get(obfuscatedClass);
        MappedMethod method = mapped == null ? null : mapped.method(obfuscatedMethod);
        String parameters = parameterTypes.stream().map(this::typeName).collect(Collectors.joining(","));
        String name = method == null ? null : method.nameTaking(parameters);
        return name != null ? name : className(obfuscatedClass) + "." + obfuscatedMethod;
    }

    private String typeName(String obfuscated) {
        int array = obfuscated.indexOf('[');
        return array < 0
                ? className(obfuscated)
                : className(obfuscated.substring(0, array)) + obfuscated.substring(array);
    }

    /** This mapping for the stack of one exception. A null check that R8 inlined belongs to the caller. */
    public Mapping throwing(String exceptionType) {
        return new Mapping(byObfuscatedName, byOriginalName, exceptionType);
    }

    /** One frame alone: several where methods were inlined, and itself renamed where the compiler made it up. */
    public List<Frame.Java> retrace(Frame.Java frame) {
        List<Frame.Java> frames = new ArrayList<>();
        retraceStack(List.of(frame)).forEach(each -> frames.add((Frame.Java) each));
        return frames.isEmpty()
                ? List.of(new Frame.Java(
                        className(frame.className()), frame.method(), frame.location(), frame.locks(), frame.quote()))
                : frames;
    }

    /** A stack as the source has it, innermost first: inlined calls come back, and outlines and bridges go. */
    public List<Frame> retraceStack(List<? extends Frame> stack) {
        if (byObfuscatedName.isEmpty()) {
            return List.copyOf(stack);
        }
        List<Frame> frames = new ArrayList<>();
        // The locks of a frame that goes pass to its caller.
        List<Frame.Monitor> locks = new ArrayList<>();
        int outlineLine = MappedMethod.ABSENT;
        String thrownHere = thrown;
        for (Frame frame : stack) {
            if (!(frame instanceof Frame.Java java)) {
                frames.add(frame);
                continue;
            }
            locks.addAll(java.locks());
            MappedClass mapped = byObfuscatedName.get(java.className());
            if (mapped == null) {
                frames.add(
                        new Frame.Java(java.className(), java.method(), java.location(), taken(locks), java.quote()));
                outlineLine = MappedMethod.ABSENT;
            } else {
                Position renamed = new Position(mapped.originalName(), java.method(), lineOf(java.location()));
                MappedMethod method = mapped.method(java.method());
                Retraced retraced = method == null
                        ? new Retraced(List.of(renamed), MappedMethod.ABSENT)
                        : method.retrace(renamed, outlineLine, thrownHere);
                for (Position at : retraced.positions()) {
                    frames.add(new Frame.Java(
                            at.className(), at.method(), location(at, java), taken(locks), java.quote()));
                }
                outlineLine = retraced.outlineLine();
            }
            thrownHere = "";
        }
        return frames;
    }

    private static List<Frame.Monitor> taken(List<Frame.Monitor> locks) {
        List<Frame.Monitor> all = List.copyOf(locks);
        locks.clear();
        return all;
    }

    private String location(Position position, Frame.Java frame) {
        return frame.location().equalsIgnoreCase("Native method")
                ? frame.location()
                : fileOf(position.className(), frame) + (position.line() > 0 ? ":" + position.line() : "");
    }

    /** The file that the mapping states, else the one that the class's name suggests. */
    private String fileOf(String className, Frame.Java frame) {
        int nested = className.indexOf('$', className.lastIndexOf('.') + 2);
        String outer = nested > 0 ? className.substring(0, nested) : className;
        for (String holder : List.of(className, outer)) {
            MappedClass mapped = byOriginalName.get(holder);
            String stated = mapped == null ? null : mapped.sourceFile();
            if (stated != null) {
                return stated;
            }
        }
        String name = outer.substring(outer.lastIndexOf('.') + 1);
        if (name.endsWith("Kt")) {
            return name.substring(0, name.length() - 2) + ".kt";
        }
        return name + (frame.location().startsWith(name + ".kt") ? ".kt" : ".java");
    }

    private static int lineOf(String location) {
        int start = location.length();
        while (start > 0 && location.length() - start < 9 && Character.isDigit(location.charAt(start - 1))) {
            start--;
        }
        boolean numbered = start > 0 && start < location.length() && ":~".indexOf(location.charAt(start - 1)) >= 0;
        return numbered ? Integer.parseInt(location.substring(start)) : 0;
    }
}
