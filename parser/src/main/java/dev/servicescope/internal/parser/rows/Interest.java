package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.encoding.WordSearch;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Tells from a line's bytes whether the readers want it. */
public final class Interest {
    private static final byte[][] STACK_LINES =
            bytes(List.of("at ", "Caused by", "...", "\"", "| ", "- ", "native: ", "kernel: ", "(no managed"));

    private final byte[][][] tagsByLength;
    private final WordSearch triggers;
    private final byte[][] openings;
    private final boolean[] beginsAnOpening = new boolean[256];

    public Interest(Set<String> tags, List<String> triggers, List<String> openings) {
        int longest = 0;
        for (String tag : tags) {
            longest = Math.max(longest, tag.length());
        }
        tagsByLength = new byte[longest + 1][0][];
        for (byte[] tag : bytes(tags)) {
            byte[][] known = tagsByLength[tag.length];
            tagsByLength[tag.length] = Arrays.copyOf(known, known.length + 1);
            tagsByLength[tag.length][known.length] = tag;
        }
        this.triggers = new WordSearch(triggers);
        this.openings = bytes(openings);
        for (byte[] opening : this.openings) {
            beginsAnOpening[opening[0] & 0xff] = true;
        }
    }

    private static byte[][] bytes(Collection<String> texts) {
        byte[][] bytes = new byte[texts.size()][];
        int count = 0;
        for (String text : texts) {
            bytes[count++] = text.getBytes(StandardCharsets.UTF_8);
        }
        return bytes;
    }

    /** A line without a tag could be anyone's, so it is wanted. */
    boolean wantsTag(byte[] line, int start, int end) {
        int length = end - start;
        return length == 0 || (length < tagsByLength.length && startsWithAny(line, start, end, tagsByLength[length]));
    }

    boolean opens(byte[] line, int start, int end) {
        return start < end && beginsAnOpening[line[start] & 0xff] && startsWithAny(line, start, end, openings);
    }

    boolean triggers(byte[] line, int start, int end) {
        return triggers.findsIn(line, start, end);
    }

    static boolean isStackLine(byte[] line, int start, int end) {
        int at = start;
        while (at < end && (line[at] == ' ' || line[at] == '\t')) {
            at++;
        }
        return at == end || startsWithAny(line, at, end, STACK_LINES);
    }

    private static boolean startsWithAny(byte[] line, int start, int end, byte[][] candidates) {
        for (byte[] candidate : candidates) {
            if (candidate.length <= end - start) {
                int same = 0;
                while (same < candidate.length && line[start + same] == candidate[same]) {
                    same++;
                }
                if (same == candidate.length) {
                    return true;
                }
            }
        }
        return false;
    }
}
