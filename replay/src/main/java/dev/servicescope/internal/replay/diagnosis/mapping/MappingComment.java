package dev.servicescope.internal.replay.diagnosis.mapping;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the comments that R8 writes below a class or a method. They are JSON, with or without quotes. */
final class MappingComment {
    private static final String R8 = "com.android.tools.r8.";
    private static final Pattern ID = Pattern.compile("\\bid[\"']?\\s*:\\s*[\"']([\\w.]++)");
    // "fileName":"Orders.kt"
    private static final Pattern FILE_NAME = Pattern.compile("\\bfileName[\"']?\\s*:\\s*([\"'])(.+?)\\1");
    // "positions":{"1":10,"2":11}
    private static final Pattern POSITION = Pattern.compile("[{,]\\s*[\"']?(\\d{1,9})[\"']?\\s*:\\s*(\\d{1,9})");
    // "conditions":["throws(Ljava/lang/NullPointerException;)"],"actions":["removeInnerFrames(1)"]
    private static final Pattern THROWS = Pattern.compile("throws\\(L([^;]++);\\)");
    private static final Pattern REMOVE = Pattern.compile("removeInnerFrames\\((\\d{1,4})\\)");

    private MappingComment() {}

    static @Nullable String sourceFile(String comment) {
        Matcher file = FILE_NAME.matcher(comment);
        return file.find() ? file.group(2) : null;
    }

    /** Null for a comment that does not bear on a stack. */
    static MappedMethod.@Nullable Note note(String comment) {
        Matcher id = ID.matcher(comment);
        return switch (id.find() ? id.group(1) : "") {
            case R8 + "synthesized", R8 + "synthesizedV2" -> new MappedMethod.Synthesized(false);
            case R8 + "outline" -> new MappedMethod.Synthesized(true);
            case R8 + "outlineCallsite" -> outlineCall(comment);
            case R8 + "rewriteFrame" -> nullCheck(comment);
            default -> null;
        };
    }

    private static MappedMethod.Note outlineCall(String comment) {
        Map<Integer, Integer> positions = new HashMap<>();
        for (Matcher pair = POSITION.matcher(comment); pair.find(); ) {
            positions.put(Integer.valueOf(pair.group(1)), Integer.valueOf(pair.group(2)));
        }
        return new MappedMethod.OutlineCall(positions);
    }

    private static MappedMethod.Note nullCheck(String comment) {
        return new MappedMethod.InlinedNullCheck(
                THROWS.matcher(comment)
                        .results()
                        .map(type -> type.group(1).replace('/', '.'))
                        .toList(),
                REMOVE.matcher(comment)
                        .results()
                        .mapToInt(count -> Integer.parseInt(count.group(1)))
                        .sum());
    }
}
