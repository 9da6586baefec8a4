package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.text.FailureMention;
import dev.servicescope.internal.parser.text.LineReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The safety net under all readers. It knows no format: it lists the failures that the text mentions and the evidence
 * lacks, and the files that were largely not understood.
 */
final class UnreadText {
    private static final int LONGEST_EXCERPT = 160;

    private final List<FailureMention> mentions = new ArrayList<>();
    private final List<Unread> stretches = new ArrayList<>();

    void add(LineReader.Result read) {
        mentions.addAll(read.mentions());
        stretches.addAll(read.unread());
    }

    void lost(@Nullable Unread loss) {
        if (loss != null) {
            stretches.add(loss);
        }
    }

    /** A few lines of prose around a paste are usual; half of a short file or a quarter of a long one is not. */
    void notUnderstood(int count, int understood, Quote first) {
        if ((count >= 10 && count > understood) || (count >= 50 && count * 3L > understood)) {
            stretches.add(new Unread(
                    first,
                    false,
                    first.source() + ": " + count + " of its " + (count + understood)
                            + " lines were not understood, from " + place(first)));
        }
    }

    /** One item for each file that has unread failures, then the files that were largely not understood. */
    List<Unread> list(List<Evidence> evidence) {
        List<Evidence> failures = new ArrayList<>();
        for (Evidence found : evidence) {
            if (found instanceof AnrReport || found instanceof ThrownException) {
                failures.add(found);
            }
        }
        Map<String, List<Quote>> bySource = new LinkedHashMap<>();
        for (FailureMention mention : mentions) {
            if (!mention.isAmong(failures)) {
                bySource.computeIfAbsent(mention.quote().source(), source -> new ArrayList<>())
                        .add(mention.quote());
            }
        }
        List<Unread> unread = new ArrayList<>();
        for (List<Quote> quotes : bySource.values()) {
            Quote first = quotes.get(0);
            String others = quotes.size() == 1 ? "" : " (and so do later lines)";
            unread.add(new Unread(
                    first,
                    true,
                    first.source() + ": a failure may have been missed, since " + place(first)
                            + " speaks of one in a form that was not understood" + others + ": " + excerpt(first)));
        }
        unread.addAll(stretches);
        return List.copyOf(unread);
    }

    private static String place(Quote quote) {
        return quote.line() == null ? "entry " + (quote.row() + 1) : "line " + quote.line();
    }

    /** Cut between words, so that masking still recognises a private value. */
    private static String excerpt(Quote quote) {
        String text = quote.text().strip();
        return text.length() <= LONGEST_EXCERPT
                ? text
                : text.substring(0, text.lastIndexOf(' ', LONGEST_EXCERPT) + 1) + "...";
    }
}
