package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.report.layout.Page.CodeLine;
import dev.servicescope.internal.report.layout.Page.Tone;
import dev.servicescope.internal.report.text.Spelling;
import java.util.ArrayList;
import java.util.List;

/** The frames of a stack that matter: its top, the app's own, and the platform frames that touch those. */
final class StackExcerpt {
    private static final int TOP_FRAMES = 3;
    private static final int PLATFORM_ONLY_FRAMES = 6;
    private static final int MOST_FRAMES = 20;

    private StackExcerpt() {}

    static List<CodeLine> of(List<Explanation.ShownFrame> stack) {
        List<CodeLine> lines = new ArrayList<>();
        int hidden = 0;
        // Native frames are mostly the runtime's own, so the Java frames beneath them say what the thread was doing.
        int javaToShow = stack.stream().allMatch(frame -> frame.owner() == Explanation.Owner.PLATFORM)
                ? PLATFORM_ONLY_FRAMES
                : TOP_FRAMES;
        for (int i = 0; i < stack.size(); i++) {
            Explanation.ShownFrame frame = stack.get(i);
            boolean topOfJava = !frame.nativeCode() && javaToShow-- > 0;
            if (frame.blamed() || topOfJava || (lines.size() < MOST_FRAMES && matters(stack, i))) {
                fold(lines, hidden);
                hidden = 0;
                lines.add(line(frame));
            } else {
                hidden++;
            }
        }
        fold(lines, hidden);
        return lines;
    }

    private static boolean matters(List<Explanation.ShownFrame> stack, int index) {
        return index < TOP_FRAMES
                || stack.subList(index - 1, Math.min(stack.size(), index + 2)).stream()
                        .anyMatch(frame -> frame.owner() != Explanation.Owner.PLATFORM);
    }

    private static CodeLine line(Explanation.ShownFrame frame) {
        if (frame.blamed()) {
            return new CodeLine("> " + frame.text(), Tone.ERROR);
        }
        return new CodeLine(
                "  " + frame.text(),
                switch (frame.owner()) {
                    case APP -> Tone.STRONG;
                    case LIBRARY -> Tone.PLAIN;
                    case PLATFORM -> Tone.FAINT;
                });
    }

    private static void fold(List<CodeLine> lines, int hidden) {
        if (hidden > 0) {
            lines.add(new CodeLine("  ... " + Spelling.count(hidden, "more frame"), Tone.FAINT));
        }
    }
}
