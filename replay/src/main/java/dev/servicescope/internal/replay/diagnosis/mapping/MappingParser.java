package dev.servicescope.internal.replay.diagnosis.mapping;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Divides a mapping file into its classes, each of which begins {@code com.shop.Orders -> a.b:}. */
final class MappingParser {
    private static final String FILE = "the mapping file";
    private static final String ARROW = " -> ";

    private MappingParser() {}

    /** By obfuscated name. */
    static Map<String, MappedClass> classes(List<String> lines) {
        Map<String, MappedClass> classes = new HashMap<>();
        int header = -1;
        for (int row = 0; row < lines.size(); row++) {
            String line = plain(lines.get(row));
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            boolean opensClass = line.endsWith(":");
            if (!line.contains(ARROW) || (opensClass ? line.indexOf(' ') != line.indexOf(ARROW) : header < 0)) {
                throw new UnusableInputException(
                        FILE,
                        "line " + (row + 1) + " is not part of an R8 or ProGuard mapping:"
                                + " expected \"original.Class -> obfuscated.Class:\" or a member below one");
            }
            if (opensClass) {
                if (header >= 0) {
                    add(classes, lines.subList(header, row));
                }
                header = row;
            }
        }
        if (header < 0) {
            throw new UnusableInputException(FILE, "it lists no classes");
        }
        add(classes, lines.subList(header, lines.size()));
        return classes;
    }

    private static void add(Map<String, MappedClass> classes, List<String> lines) {
        String header = plain(lines.get(0));
        int arrow = header.indexOf(ARROW);
        classes.put(
                header.substring(arrow + ARROW.length(), header.length() - 1),
                new MappedClass(header.substring(0, arrow), lines.subList(1, lines.size())));
    }

    private static String plain(String line) {
        return (line.startsWith("\uFEFF") ? line.substring(1) : line).strip();
    }
}
