package dev.servicescope.internal.parser.repair;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drops the second copy of each line, which two readers of one device leave when they write to one file. */
final class DoubledLines implements Repair {
    private static final int FEWEST_PAIRS = 4;
    private static final int PAIRS_PER_SINGLE = 4;

    static @Nullable DoubledLines learn(List<PastedLine> sample) {
        int pairs = 0;
        int others = 0;
        for (int index = 0; index < sample.size(); index++) {
            if (isPair(sample, index)) {
                // A longer run is a recursion or a message that an app repeats.
                boolean run = isPair(sample, ++index);
                pairs += run ? 0 : 1;
                others += run ? 1 : 0;
            } else if (!sample.get(index).text().isEmpty()) {
                others++;
            }
        }
        return pairs >= Math.max(FEWEST_PAIRS, others * PAIRS_PER_SINGLE) ? new DoubledLines() : null;
    }

    private static boolean isPair(List<PastedLine> lines, int index) {
        String text = lines.get(index).text();
        return index + 1 < lines.size()
                && !text.isEmpty()
                && text.equals(lines.get(index + 1).text());
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        List<PastedLine> repaired = new ArrayList<>(lines.size());
        for (int index = 0; index < lines.size(); index++) {
            repaired.add(lines.get(index));
            if (isPair(lines, index)) {
                repaired.add(lines.get(++index).hide());
            }
        }
        return repaired;
    }

    @Override
    public String warning() {
        return "it has every line twice, and each was read once";
    }
}
