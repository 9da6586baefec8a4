package dev.servicescope.internal.parser.text;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.stack.FrameSyntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes the lines of one source that speak of a failure, so that each can be checked against what was read. */
final class FailureMentions {
    private static final int MOST = 2_000;

    /** No wording is longer than this. */
    private static final int LONGEST_WORDING = 100;

    private static final List<String> GRAVE_WORDS = List.of("Exception", "EXCEPTION", "ANR", "timed out");

    private final List<FailureMention> mentions = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private @Nullable Line above;

    void look(Line line) {
        String text = line.message().strip();
        LogHeader header = line.header();
        boolean event = header != null && header.tag().equals("am_anr");
        boolean bare = header == null || line.continuation();
        // Apps use Android's words in their own debug lines.
        boolean chatter = !bare
                && !event
                && header != null
                && header.level().compareTo(Level.WARN) < 0
                && !LineValues.containsAny(text, GRAVE_WORDS);
        if (chatter || (text.startsWith("at ") && FrameSyntax.isFrame(text)) || mentions.size() == MOST) {
            above = null;
            return;
        }
        FailureMention mention = FailureMention.in(event ? "am_anr " + text : text, line.quote());
        FailureMention found = mention == null && bare ? acrossBreak(line, text) : mention;
        // A line that is logged again and again is checked once, but each crash must have its own exception.
        if (found != null && (found.sort() == FailureMention.Sort.CRASH || seen.add(text))) {
            mentions.add(found);
        }
        above = found == null ? line : null;
    }

    /** Wrapping may have cut a wording in two, inside a word or between words. */
    private @Nullable FailureMention acrossBreak(Line line, String text) {
        if (above == null || above.quote().row() + 1 != line.quote().row() || text.isEmpty()) {
            return null;
        }
        String before = above.message().stripTrailing();
        String end = before.substring(Math.max(0, before.length() - LONGEST_WORDING));
        FailureMention mention = FailureMention.in(end + text, above.quote());
        return mention != null ? mention : FailureMention.in(end + " " + text, above.quote());
    }

    List<FailureMention> list() {
        return mentions;
    }
}
