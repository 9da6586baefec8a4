package dev.servicescope.internal.replay.diagnosis.mapping;

import dev.servicescope.internal.parser.evidence.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An R8 or ProGuard mapping file. Names that it does not list pass through unchanged. */
public final class Mapping {
    public static final Mapping NONE = new Mapping(Map.of(), Map.of());

    private final Map<String, MappedClass> byObfuscatedName;
    private final Map<String, String> sourceFiles;

    Mapping(Map<String, MappedClass> byObfuscatedName, Map<String, String> sourceFiles) {
        this.byObfuscatedName = byObfuscatedName;
        this.sourceFiles = sourceFiles;
    }

    /** @throws UnusableInputException naming the first line that is no part of a mapping file */
    public static Mapping parse(List<String> lines) {
        return lines.isEmpty() ? NONE : new MappingParser().parse(lines);
    }

    public String className(String obfuscated) {
        MappedClass mapped = byObfuscatedName.get(obfuscated);
        return mapped == null ? obfuscated : mapped.originalName();
    }

    /** The frames as the source has them, innermost first: several where methods were inlined. */
    public List<Frame.Java> retrace(Frame.Java frame) {
        MappedClass mapped = byObfuscatedName.get(frame.className());
        if (mapped == null) {
            return List.of(frame);
        }
        List<Frame.Java> frames = new ArrayList<>();
        for (MappedClass.Position position : mapped.positions(frame.method(), lineOf(frame.location()))) {
            String location = frame.location().equalsIgnoreCase("Native method")
                    ? frame.location()
                    : fileOf(position.className()) + (position.line() > 0 ? ":" + position.line() : "");
            List<Frame.Monitor> locks = frames.isEmpty() ? frame.locks() : List.of();
            frames.add(new Frame.Java(position.className(), position.method(), location, locks, frame.quote()));
        }
        return frames;
    }

    private String fileOf(String className) {
        int nested = className.indexOf('$');
        String outer = nested > 0 ? className.substring(0, nested) : className;
        String stated = sourceFiles.getOrDefault(className, sourceFiles.get(outer));
        return stated != null ? stated : outer.substring(outer.lastIndexOf('.') + 1) + ".java";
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
