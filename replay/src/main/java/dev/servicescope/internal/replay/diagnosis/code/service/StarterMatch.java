package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import dev.servicescope.internal.replay.diagnosis.code.names.SourceNames;
import dev.servicescope.internal.replay.diagnosis.code.start.Start;
import dev.servicescope.internal.replay.diagnosis.stack.Authorship;
import java.util.ArrayList;
import java.util.List;

/** Picks the starts that a crash's "Last startServiceCommon() call" stack shows. */
final class StarterMatch {
    private final SourceNames names;
    private final List<Frame.Java> stack;

    /** @param stack innermost first */
    StarterMatch(SourceNames names, List<Frame.Java> stack) {
        this.names = names;
        this.stack = stack.stream()
                .filter(frame -> Authorship.of(frame.className(), null) != Authorship.PLATFORM)
                .toList();
    }

    /** The best matches; none if no start agrees with the stack. */
    List<Start> among(List<Start> starts) {
        int best = starts.stream().mapToInt(this::score).max().orElse(0);
        return starts.stream().filter(start -> best > 0 && score(start) == best).toList();
    }

    private int score(Start start) {
        if (stack.isEmpty()) {
            return 0;
        }
        // A stack that is cut short may end inside the chain.
        List<Frame.Java> last = List.of(stack.get(stack.size() - 1));
        boolean agrees =
                score(start.starter(), stack) > 0 || start.chain().stream().anyMatch(site -> score(site, last) > 0);
        return agrees
                ? start.chain().stream().mapToInt(site -> score(site, stack)).sum()
                : 0;
    }

    /** 3 for a frame on the site's line, 2 for one in its method with no line, and 1 for one on another line. */
    private int score(Site site, List<Frame.Java> frames) {
        List<Frame.Java> own = new ArrayList<>(names.frames(site));
        own.add(names.compiled(site));
        int score = 0;
        for (Frame.Java mine : own) {
            for (Frame.Java frame : frames) {
                if (mine.className().equals(frame.className()) && mine.method().equals(frame.method())) {
                    score = Math.max(
                            score, line(frame).isEmpty() ? 2 : line(frame).equals(line(mine)) ? 3 : 1);
                }
            }
        }
        return score;
    }

    private static String line(Frame.Java frame) {
        int colon = frame.location().lastIndexOf(':');
        return colon < 0 ? "" : frame.location().substring(colon + 1);
    }
}
