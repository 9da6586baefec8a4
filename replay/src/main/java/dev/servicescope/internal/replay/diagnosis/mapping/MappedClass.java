package dev.servicescope.internal.replay.diagnosis.mapping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One class of a mapping. A large app has a million member lines, so they are parsed when first asked for. */
final class MappedClass {
    // 4:6:void com.shop.Cache.fill(int):41:43 -> a
    private static final Pattern METHOD = Pattern.compile(
            "(?:(\\d{1,9}):(\\d{1,9}):)?\\S++ ([^\\s(]++)\\(([^)]*+)\\)(?::(\\d{1,9})(?::(\\d{1,9}))?)? -> (\\S+)");
    // int count -> b
    private static final Pattern FIELD = Pattern.compile("\\S++ ([^\\s(]++) -> (\\S+)");

    /** Both by obfuscated name. */
    private record Members(Map<String, MappedMethod> methods, Map<String, String> fields) {}

    private final String originalName;
    private final List<String> lines;
    private @Nullable Members members;

    /** @param lines those below the class's own */
    MappedClass(String originalName, List<String> lines) {
        this.originalName = originalName;
        this.lines = lines;
    }

    String originalName() {
        return originalName;
    }

    @Nullable
    MappedMethod method(String obfuscated) {
        return members().methods().get(obfuscated);
    }

    String fieldName(String obfuscated) {
        return members().fields().getOrDefault(obfuscated, obfuscated);
    }

    @Nullable
    String sourceFile() {
        for (int row = 0; row < lines.size() && lines.get(row).strip().startsWith("#"); row++) {
            String file = MappingComment.sourceFile(lines.get(row));
            if (file != null) {
                return file;
            }
        }
        return null;
    }

    private synchronized Members members() {
        if (members == null) {
            members = parse();
        }
        return members;
    }

    private Members parse() {
        Members parsed = new Members(new HashMap<>(), new HashMap<>());
        MappedMethod above = null;
        for (String raw : lines) {
            String line = raw.strip();
            if (line.startsWith("#")) {
                MappedMethod.Note note = MappingComment.note(line);
                if (above != null && note != null) {
                    above.noteOnLast(note);
                }
                continue;
            }
            above = null;
            Matcher method = METHOD.matcher(line);
            Matcher field = FIELD.matcher(line);
            if (method.matches()) {
                above = parsed.methods().computeIfAbsent(method.group(7), name -> new MappedMethod());
                above.add(range(method));
            } else if (field.matches()) {
                parsed.fields().put(field.group(2), field.group(1));
            }
        }
        return parsed;
    }

    private MappedMethod.Range range(Matcher method) {
        String name = method.group(3);
        int dot = name.lastIndexOf('.');
        int first = number(method.group(1), MappedMethod.ABSENT);
        int last = number(method.group(2), MappedMethod.ABSENT);
        int originalFirst = number(method.group(5), MappedMethod.ABSENT);
        int originalLast = number(method.group(6), originalFirst);
        // ProGuard may write a range backwards.
        return new MappedMethod.Range(
                dot < 0 ? originalName : name.substring(0, dot),
                name.substring(dot + 1),
                method.group(4),
                Math.min(first, last),
                Math.max(first, last),
                Math.min(originalFirst, originalLast),
                Math.max(originalFirst, originalLast));
    }

    private static int number(@Nullable String digits, int absent) {
        return digits == null ? absent : Integer.parseInt(digits);
    }
}
