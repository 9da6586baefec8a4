package dev.servicescope.internal.report.redaction;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.replay.Analysis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Masks private values in text: those with a telling key, place or shape, and those that it has learnt. The same value
 * gets the same placeholder from one redactor, by a number that tells nothing of the value.
 */
public final class Redactor implements UnaryOperator<String> {
    private static final Comparator<PrivateSpan> WIDEST_FIRST = Comparator.comparingInt(PrivateSpan::start)
            .thenComparingInt(span -> -span.end())
            .thenComparing(PrivateSpan::kind);

    private final KnownValues known = new KnownValues();
    private final Map<String, String> placeholders = new HashMap<>();
    private final Map<PrivateKind, Integer> counts = new EnumMap<>(PrivateKind.class);

    public static Redactor knowing(Capture capture) {
        Redactor redactor = new Redactor();
        redactor.learn(capture);
        return redactor;
    }

    /** Reads every line for the values that it declares, since a line that is never printed may declare one that is. */
    public void learn(Capture capture) {
        for (Source source : capture.sources()) {
            for (int row = 0; row < source.lineCount(); row++) {
                learn(source.text(row));
            }
        }
    }

    /** For triage, which prints nothing of a capture that has no finding and was understood. */
    public void learnIfQuoted(Analysis analysis) {
        if (!analysis.findings().isEmpty() || !analysis.capture().unread().isEmpty()) {
            learn(analysis.capture());
        }
    }

    public synchronized void learn(String text) {
        declaredIn(text);
    }

    private List<PrivateSpan> declaredIn(String text) {
        List<PrivateSpan> found = new ArrayList<>();
        SiftedText sifted = new SiftedText(text);
        KeyedValues.find(sifted, found);
        for (Declaration declaration : Declaration.ALL) {
            declaration.find(sifted, found);
        }
        ValueShape.findAddresses(sifted, found);
        known.learn(text, found);
        return found;
    }

    @Override
    public synchronized String apply(String text) {
        List<PrivateSpan> found = declaredIn(text);
        ValueShape.findAll(text, found);
        known.find(text, found);
        found.sort(WIDEST_FIRST);
        StringBuilder masked = new StringBuilder();
        int done = 0;
        for (PrivateSpan span : found) {
            if (span.start() >= done) {
                masked.append(text, done, span.start()).append(placeholder(span.kind(), span.in(text)));
            }
            // A span that overlaps the one before goes under the same placeholder.
            done = Math.max(done, span.end());
        }
        return done == 0 ? text : masked.append(text, done, text.length()).toString();
    }

    private String placeholder(PrivateKind kind, String value) {
        return placeholders.computeIfAbsent(
                KnownValues.canonical(value),
                key -> "<" + kind.label() + "-" + counts.merge(kind, 1, Integer::sum) + ">");
    }
}
