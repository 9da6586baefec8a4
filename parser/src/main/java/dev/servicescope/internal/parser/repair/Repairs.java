package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.container.Storage;
import dev.servicescope.internal.parser.logcat.Transcript;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds out what was done to a file, and undoes it. */
public final class Repairs {
    private static final int LINES_ABOVE_BUGREPORT = 50;

    private final Landmarks landmarks = new Landmarks();
    private final List<Repair> found = new ArrayList<>();
    private List<PastedLine> sample;

    /** Each repair is learnt from the sample as the earlier ones left it. */
    private Repairs(List<PastedLine> lines) {
        sample = lines;
        if (isBugreport()) {
            // Its dumps hold much that looks like a prefix, a table or JSON.
            add(Wrapping.learn(sample, null, landmarks));
            return;
        } else if (isPlainLog()) {
            respell();
            add(DoubledLines.learn(sample));
            add(NewestFirst.learn(sample, landmarks));
            return;
        }
        add(QuotedPrintable.learn(sample));
        if (!add(JsonExport.learn(sample, landmarks))) {
            add(CsvTable.learn(sample, landmarks));
        }
        add(LostBreaks.learn(sample, landmarks));
        respell();
        add(ToolSuffix.learn(sample));
        // A console wraps lines with their prefix, while a reply puts its prefix before each wrapped piece.
        ToolPrefix prefix = ToolPrefix.learn(sample, landmarks);
        if (add(Wrapping.learn(sample, prefix, landmarks))) {
            add(ToolPrefix.learn(sample, landmarks));
        } else if (add(prefix)) {
            add(Wrapping.learn(sample, null, landmarks));
        }
        add(DoubledLines.learn(sample));
        add(NewestFirst.learn(sample, landmarks));
    }

    private void respell() {
        for (Respelling respelling : Respelling.values()) {
            add(respelling.learn(sample));
        }
    }

    /**
     * Null when the file needs no repair, which a sample of it decides for any file that is mostly Android's text.
     *
     * @param losses told of damage that cannot be undone
     */
    public static @Nullable Transcript of(
            String name, Content content, Storage storage, Consumer<String> warnings, Consumer<Unread> losses) {
        Repairs repairs = new Repairs(LineBlocks.sample(content));
        // A CI job's output may hold a log in one place only.
        LineBlocks blocks = new LineBlocks(content, false);
        boolean search = !LineBlocks.sampleIsWhole(content)
                && repairs.found.isEmpty()
                && !repairs.isBugreport()
                && repairs.isMostlyForeign();
        while (search && repairs.found.isEmpty() && blocks.hasNext()) {
            repairs = new Repairs(blocks.next());
        }
        // Lines of one length are also what wrapping leaves, and pieces of a line say nothing of its length.
        Unread cut = repairs.movedBreaks() ? null : CutLines.in(repairs.sample, name);
        if (cut != null) {
            losses.accept(cut);
        }
        if (repairs.found.isEmpty()) {
            return null;
        }
        Transcript repaired = repairs.applyTo(content, new RepairedText(storage.spool(name), storage.spool(name)));
        for (Repair repair : repairs.found) {
            String warning = repair.warning();
            if (warning != null) {
                warnings.accept(name + ": " + warning);
            }
        }
        return repaired;
    }

    private boolean add(@Nullable Repair repair) {
        if (repair != null) {
            found.add(repair);
            sample = repair.apply(sample);
        }
        return repair != null;
    }

    private boolean movedBreaks() {
        for (Repair repair : found) {
            if (repair instanceof Wrapping || repair instanceof QuotedPrintable || repair instanceof LostBreaks) {
                return true;
            }
        }
        return false;
    }

    private boolean isBugreport() {
        for (PastedLine line : sample.subList(0, Math.min(sample.size(), LINES_ABOVE_BUGREPORT))) {
            if (line.text().startsWith("== dumpstate: ")) {
                return true;
            }
        }
        return false;
    }

    private boolean isPlainLog() {
        for (PastedLine line : sample) {
            Landmarks.Header header = landmarks.fullest(line.text());
            if (header == null ? !line.text().isEmpty() && !line.text().startsWith("-----") : header.start() > 0) {
                return false;
            }
        }
        return sample.size() > LostBreaks.MOST_WHOLE_LINES;
    }

    private boolean isMostlyForeign() {
        int known = 0;
        for (PastedLine line : sample) {
            known += line.text().isEmpty() || line.text().startsWith("  ") || landmarks.atMargin(line.text()) != null
                    ? 1
                    : 0;
        }
        return known * 3 < sample.size();
    }

    private Transcript applyTo(Content content, RepairedText repaired) {
        boolean backwards = found.get(found.size() - 1) instanceof NewestFirst;
        for (LineBlocks blocks = new LineBlocks(content, backwards); blocks.hasNext(); ) {
            List<PastedLine> lines = blocks.next();
            for (Repair repair : found) {
                lines = repair.apply(lines);
            }
            repaired.add(lines);
        }
        return repaired.finish();
    }
}
