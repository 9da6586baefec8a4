package dev.servicescope.internal.parser.reader;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ServiceName;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways in which the system server prints services and processes. */
public final class RecordNames {
    private static final int UIDS_PER_USER = 100_000;

    private RecordNames() {}

    /** A process as {@code 7111:com.shop/u0a153}. The pid is 0 while it has none. */
    public record Proc(int pid, String name) {}

    /** Reads the inside of {@code ServiceRecord{5c1e7a2 u0 com.shop/.Sync c:com.caller}}; Android 2.3 has no user. */
    public static @Nullable ServiceName serviceRecord(@Nullable String inside) {
        if (inside == null) {
            return null;
        }
        String id = LineValues.word(inside, 0);
        if (LineValues.hex(id) == null) {
            return null;
        }
        String rest = inside.substring(id.length()).strip();
        Integer user = rest.startsWith("u") && rest.indexOf(' ') > 0 ? LineValues.integer(rest.substring(1)) : null;
        if (user != null) {
            rest = rest.substring(rest.indexOf(' ') + 1);
        }
        return new ServiceName(Component.parse(LineValues.word(rest, 0)), null, id.toLowerCase(Locale.ROOT), user);
    }

    /** The user that a uid belongs to, from {@code u10a153} or {@code 1010153}. */
    public static @Nullable Integer userOf(String uid) {
        if (uid.startsWith("u")) {
            return LineValues.integer(uid.substring(1));
        }
        Integer number = LineValues.integer(uid);
        return number == null ? null : (Integer) (number / UIDS_PER_USER);
    }

    /** The explicit component of an Intent's text. */
    public static @Nullable Component target(String intent) {
        String name = LineValues.value(intent, "cmp=");
        return name == null ? null : Component.parse(LineValues.before(name, "}"));
    }

    public static @Nullable Proc proc(String text) {
        Integer pid = LineValues.integer(text);
        String name = LineValues.between(text, ":", "/");
        return pid == null || name == null || name.isEmpty() ? null : new Proc(pid, LineValues.before(name, "}"));
    }

    /** The first {@code ProcessRecord{ff38944 7111:com.shop/u0a153}} in a text. */
    public static @Nullable Proc processRecord(String text) {
        String inside = LineValues.between(text, "ProcessRecord{", "}");
        return inside == null ? null : proc(inside.substring(inside.indexOf(' ') + 1));
    }

    /** The dotted name of a process that follows some words in prose, without the punctuation after it. */
    public static @Nullable String processAfter(String text, String words) {
        String rest = LineValues.after(text, words);
        if (rest == null) {
            return null;
        }
        int end = 0;
        for (int at = 0;
                at < rest.length()
                        && (Character.isLetterOrDigit(rest.charAt(at)) || "._:".indexOf(rest.charAt(at)) >= 0);
                at++) {
            end = Character.isLetterOrDigit(rest.charAt(at)) ? at + 1 : end;
        }
        String name = rest.substring(0, end);
        return name.indexOf('.') > 0 && Character.isLowerCase(name.charAt(0)) && isProcess(name) ? name : null;
    }

    /** Whether a word can be a process's or a package's name, as opposed to prose. */
    public static boolean isProcess(String word) {
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if (!Character.isLetterOrDigit(c) && "._:-@$/".indexOf(c) < 0) {
                return false;
            }
        }
        return (word.indexOf('.', 1) > 0 && !word.endsWith("."))
                || word.equals("system")
                || word.startsWith("system_")
                || word.startsWith("system:");
    }
}
