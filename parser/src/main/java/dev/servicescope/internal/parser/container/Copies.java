package dev.servicescope.internal.parser.container;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Spots a file that came before under another name, as when a folder holds a zip and its unpacked contents. */
public final class Copies {
    private static final int BLOCK = 64 << 10;

    private final Map<Long, Member> bySizeAndHead = new HashMap<>();

    /** The name of an earlier member with the same bytes; null when this one is new. */
    public @Nullable String originalOf(Member member, byte[] head) {
        Member earlier = bySizeAndHead.putIfAbsent(member.content().size() << 32 ^ Arrays.hashCode(head), member);
        return earlier != null && same(earlier.content(), member.content()) ? earlier.name() : null;
    }

    private static boolean same(Content one, Content other) {
        byte[] ours = new byte[(int) Math.min(BLOCK, one.size())];
        byte[] theirs = new byte[ours.length];
        boolean same = one.size() == other.size();
        for (long at = 0; same && at < one.size(); at += BLOCK) {
            int length = (int) Math.min(BLOCK, one.size() - at);
            one.read(at, ours, 0, length);
            other.read(at, theirs, 0, length);
            same = Arrays.equals(ours, 0, length, theirs, 0, length);
        }
        return same;
    }
}
