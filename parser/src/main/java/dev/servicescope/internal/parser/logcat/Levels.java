package dev.servicescope.internal.parser.logcat;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.encoding.Decoration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a priority, as a letter or as the word that DDMS and game engines print. */
final class Levels {
    private static final List<String> WORDS = List.of(
            "VERBOSE", "Verbose", "DEBUG", "Debug", "INFO", "Info", "WARNING", "Warning", "WARN", "Warn", "ERROR",
            "Error", "ASSERT", "Assert", "FATAL", "Fatal");

    private Levels() {}

    static @Nullable Level ofLetter(int letter) {
        return switch (letter) {
            case 'V' -> Level.VERBOSE;
            case 'D' -> Level.DEBUG;
            case 'I' -> Level.INFO;
            case 'W' -> Level.WARN;
            case 'E' -> Level.ERROR;
            case 'F', 'A' -> Level.ASSERT;
            default -> null;
        };
    }

    /** Moves past the priority, if one stands here. */
    static @Nullable Level read(Cursor line) {
        Level level = ofLetter(line.peek());
        if (level == null) {
            return null;
        }
        if (line.peek(1) < 'A') {
            line.at++;
            return level;
        }
        for (String word : WORDS) {
            if (Decoration.matches(line.bytes, line.at, line.end, word) && line.peek(word.length()) < 'A') {
                line.at += word.length();
                return level;
            }
        }
        return null;
    }
}
