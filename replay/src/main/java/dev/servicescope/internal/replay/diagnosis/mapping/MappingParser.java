package dev.servicescope.internal.replay.diagnosis.mapping;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one mapping file. */
final class MappingParser {
    private static final String FILE = "the mapping file";

    // com.shop.Orders -> a.b:
    private static final Pattern CLASS = Pattern.compile("(\\S+) -> (\\S+):");
    // 4:6:void com.shop.Cache.fill(int):41:43 -> a
    private static final Pattern METHOD = Pattern.compile(
            "(?:(\\d{1,9}):(\\d{1,9}):)?\\S++ ([^\\s(]++)\\([^)]*+\\)(?::(\\d{1,9})(?::(\\d{1,9}))?)? -> (\\S+)");
    // int count -> b
    private static final Pattern FIELD = Pattern.compile("\\S++ [^\\s(]++ -> \\S+");
    // # {"id":"sourceFile","fileName":"Orders.kt"}
    private static final Pattern SOURCE_FILE = Pattern.compile("\"fileName\"\\s*:\\s*\"([^\"]+)\"");

    private final Map<String, MappedClass> classes = new HashMap<>();
    private final Map<String, String> sourceFiles = new HashMap<>();
    private @Nullable MappedClass current;

    Mapping parse(List<String> lines) {
        for (int row = 0; row < lines.size(); row++) {
            String line = lines.get(row).replace("\uFEFF", "").strip();
            if (!line.isEmpty() && !read(line)) {
                throw new UnusableInputException(
                        FILE,
                        "line " + (row + 1) + " is not part of an R8 or ProGuard mapping:"
                                + " expected \"original.Class -> obfuscated.Class:\" or a member below one");
            }
        }
        if (classes.isEmpty()) {
            throw new UnusableInputException(FILE, "it lists no classes");
        }
        return new Mapping(classes, sourceFiles);
    }

    private boolean read(String line) {
        if (line.startsWith("#")) {
            Matcher file = SOURCE_FILE.matcher(line);
            if (current != null && file.find()) {
                sourceFiles.put(current.originalName(), file.group(1));
            }
            return true;
        }
        if (line.endsWith(":")) {
            Matcher header = CLASS.matcher(line);
            if (!header.matches()) {
                return false;
            }
            current = new MappedClass(header.group(1), new HashMap<>());
            classes.put(header.group(2), current);
            return true;
        }
        return current != null
                && (readMethod(line, current) || FIELD.matcher(line).matches());
    }

    private static boolean readMethod(String line, MappedClass owner) {
        Matcher method = METHOD.matcher(line);
        if (!method.matches()) {
            return false;
        }
        String name = method.group(3);
        int dot = name.lastIndexOf('.');
        int originalFirst = number(method.group(4), -1);
        owner.methods()
                .computeIfAbsent(method.group(6), key -> new ArrayList<>())
                .add(new MappedClass.Method(
                        dot < 0 ? owner.originalName() : name.substring(0, dot),
                        name.substring(dot + 1),
                        number(method.group(1), 0),
                        number(method.group(2), 0),
                        originalFirst,
                        number(method.group(5), originalFirst)));
        return true;
    }

    private static int number(@Nullable String digits, int absent) {
        return digits == null ? absent : Integer.parseInt(digits);
    }
}
