package dev.servicescope.internal.parser.stack;

import dev.servicescope.internal.parser.reader.LineValues;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The line that opens a thread.
 *
 * @param waitingFor what Crashlytics adds after a bar: {@code waiting to lock <0x0c51e7b2> ...}
 */
record ThreadHeader(
        String name,
        @Nullable Integer tid,
        @Nullable Integer sysTid,
        @Nullable String state,
        @Nullable String waitingFor) {
    private static final List<String> FIRST_FIELDS = List.of("prio=", "daemon ", "tid=", "sysTid=");
    private static final List<String> STATES = List.of(
            "native",
            "runnable",
            "blocked",
            "waiting",
            "timed waiting",
            "timed_waiting",
            "sleeping",
            "suspended",
            "unknown");

    /** Room for Play Console's "Thread 44 ", in any language. */
    private static final int LONGEST_LABEL = 20;

    /** Null if the line is no thread's header. */
    static @Nullable ThreadHeader parse(String text) {
        ThreadHeader quoted = quoted(text);
        return quoted != null ? quoted : unquoted(text);
    }

    /** {@code "main" prio=5 tid=1 Blocked}, {@code "main" tid=1 Timed Waiting} or {@code "logd" sysTid=612}. */
    private static @Nullable ThreadHeader quoted(String text) {
        int close = text.indexOf("\" ");
        String rest = close < 1 ? "" : text.substring(close + 2).strip();
        // A selection often misses the first quote.
        int open = text.indexOf('"') < close ? text.indexOf('"') : -1;
        if (open > LONGEST_LABEL || !LineValues.startsWithAny(rest, FIRST_FIELDS)) {
            return null;
        }
        String tid = LineValues.value(rest, "tid=");
        String state = "";
        if (tid != null) {
            // Play Console appends remarks in the reader's language.
            String words = rest.substring(rest.indexOf("tid=") + 4 + tid.length())
                    .replace("nid=NA", "")
                    .strip();
            state = words.regionMatches(true, 0, "Timed Waiting", 0, 13)
                    ? words.substring(0, 13)
                    : LineValues.word(words, 0);
        }
        return new ThreadHeader(
                text.substring(open + 1, close),
                tid == null || tid.startsWith("0x") ? null : LineValues.integer(tid),
                LineValues.integer(LineValues.value(rest, "sysTid=")),
                state.isEmpty() ? null : state,
                null);
    }

    /** {@code main (blocked):tid=1 systid=4120 | waiting to lock ...}, or only {@code main (blocked)}. */
    private static @Nullable ThreadHeader unquoted(String text) {
        String head = LineValues.before(text, " | ");
        int close = head.lastIndexOf(')');
        int open = head.lastIndexOf(" (", close);
        if (open < 1) {
            return null;
        }
        String name = head.substring(0, open);
        String state = head.substring(open + 2, close);
        String rest = head.substring(close + 1);
        Integer tid = LineValues.integer(LineValues.value(rest, "tid="));
        Integer sysTid = LineValues.integer(LineValues.value(rest, "systid="));
        boolean numbered = rest.startsWith(":") && (tid != null || sysTid != null);
        // Prose can end in "(unknown)" too, so another thread's state must be spelled as Thread.State has it.
        boolean bare = rest.length() <= 1
                && STATES.contains(state.toLowerCase(Locale.ROOT))
                && (name.equals("main") || state.equals(state.toUpperCase(Locale.ROOT)));
        return numbered || bare ? new ThreadHeader(name, tid, sysTid, state, LineValues.after(text, " | ")) : null;
    }

    /** The main thread can be named after its process, and a worker can be named "main". */
    boolean isMain() {
        return tid != null
                ? tid == 1 || (name.equals("main") && sysTid == null && tid == 2)
                : name.equals("main") || name.startsWith("main@");
    }
}
