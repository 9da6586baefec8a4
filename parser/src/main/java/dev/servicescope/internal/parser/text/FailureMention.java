package dev.servicescope.internal.parser.text;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.encoding.WordSearch;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.wording.FailedCallback;
import dev.servicescope.internal.parser.wording.FailureWordings;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.parser.wording.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Android's words for a failure, found in a line whatever its format.
 *
 * @param problem null where the words say only that there was an ANR or a crash
 * @param subject the class or the process that the line names, if any
 */
public record FailureMention(
        Quote quote,
        Sort sort,
        @Nullable Problem problem,
        @Nullable String subject) {
    private static final String FATAL = "FATAL EXCEPTION";
    private static final String BROUGHT_DOWN = "still waiting for start foreground";

    private static final String METHOD_NAMED_AFTER_EXCEPTION = "\\b[a-z]\\w{0,100}Exception";

    /** An exception's line follows the line that announces it within this many rows, other writers' included. */
    private static final int ROWS_OF_A_HEADING = 50;

    private static final WordSearch ANY_WORDS = anyWords();

    enum Sort {
        ANR,
        CRASH,
        CALLBACK_CRASH,
        STATED_PROBLEM
    }

    /** A log line that holds none of these mentions no failure that its own tag would not bring to a reader. */
    static List<String> words() {
        List<String> words = new ArrayList<>(FailureWordings.firstWords());
        words.addAll(List.of(FATAL, BROUGHT_DOWN, "Exception: Unable to ", " reason=6 (ANR)"));
        return words;
    }

    /** These are too short or too common to look for in every log line. */
    private static WordSearch anyWords() {
        List<String> words = words();
        words.addAll(List.of("Unable to ", "ANR in ", "am_anr"));
        return new WordSearch(words);
    }

    static @Nullable FailureMention in(String line, Quote quote) {
        String text = line.replace("%20", " ");
        if (!ANY_WORDS.findsIn(text)) {
            return null;
        }
        Statement statement = FailureWordings.anywhereIn(text);
        Problem problem = statement == null ? null : statement.problem();
        if (statement != null && problem != null && isAlarming(problem, statement, text)) {
            Component named = statement.component();
            return problem.onlyAnr()
                    ? new FailureMention(quote, Sort.ANR, null, named == null ? null : named.packageName())
                    : new FailureMention(
                            quote, Sort.STATED_PROBLEM, problem, named == null ? null : named.simpleName());
        }
        int unable = text.indexOf("Unable to ");
        FailedCallback callback = unable < 0 ? null : FailedCallback.in(text.substring(unable));
        if (callback != null && callback.className().indexOf('.') > 0) {
            return new FailureMention(quote, Sort.CALLBACK_CRASH, null, callback.className());
        }
        String process = RecordNames.processAfter(text, "ANR in ");
        if (process != null) {
            return new FailureMention(quote, Sort.ANR, null, process);
        } else if (text.contains(" reason=6 (ANR)")) {
            return new FailureMention(quote, Sort.ANR, null, LineValues.value(text, "process="));
        } else if (text.contains("am_anr") && text.indexOf('[', text.indexOf("am_anr")) > 0) {
            return new FailureMention(quote, Sort.ANR, null, null);
        } else if (text.contains(BROUGHT_DOWN)) {
            return new FailureMention(quote, Sort.STATED_PROBLEM, Problem.NO_START_FOREGROUND, null);
        }
        return text.contains(FATAL) ? new FailureMention(quote, Sort.CRASH, null, null) : null;
    }

    /** The reasons of ANRs are everyday words, and a class that failed to load or that names a test was not thrown. */
    private static boolean isAlarming(Problem problem, Statement statement, String text) {
        if (!problem.onlyAnr()) {
            return !text.contains("Landroid/app/")
                    && FailureWordings.anywhereIn(text.replaceAll(METHOD_NAMED_AFTER_EXCEPTION, "")) != null;
        }
        return text.contains("ANR")
                || text.contains("Reason")
                || text.contains("dispatching timed out")
                || (problem == Problem.EXECUTING_SERVICE && statement.component() != null);
    }

    /** Whether one of the ANRs and exceptions is this failure, read here or from another report of it. */
    public boolean isAmong(List<Evidence> failures) {
        for (Evidence failure : failures) {
            if (failure instanceof AnrReport anr ? is(anr) : failure instanceof ThrownException thrown && is(thrown)) {
                return true;
            }
        }
        return false;
    }

    private boolean is(AnrReport anr) {
        String process = anr.process();
        boolean named = subject == null
                || process == null
                || process.startsWith(subject)
                || anr.statement().text().contains(subject);
        return quote.equals(anr.reasonQuote())
                || (named
                        && (sort == Sort.ANR
                                || (problem != null
                                        && problem == anr.statement().problem())));
    }

    private boolean is(ThrownException thrown) {
        boolean here = false;
        boolean named = subject == null;
        boolean inCallback = false;
        boolean sameProblem = thrown.statement().problem() == problem;
        for (ThrownException.Link link : thrown.chain()) {
            here |= link.quote().equals(quote);
            named |= subject != null && link.message().contains(subject);
            inCallback |= link.failedCallback() != null;
            // The class alone, as in an issue's title, says less than its message.
            Statement ofClass = sameProblem ? null : FailureWordings.anywhereIn(link.type());
            sameProblem |= ofClass != null && ofClass.problem() == problem;
        }
        boolean stated = thrown.statement().problem() != null;
        return switch (sort) {
            case ANR -> here && (stated || inCallback);
            case CRASH -> isNear(thrown.quote());
            case CALLBACK_CRASH -> named && (inCallback || stated);
            case STATED_PROBLEM -> stated && (here || (named && (sameProblem || subject != null)));
        };
    }

    private boolean isNear(Quote other) {
        return other.source().equals(quote.source()) && Math.abs(other.row() - quote.row()) <= ROWS_OF_A_HEADING;
    }
}
