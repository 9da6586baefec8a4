package dev.servicescope.internal.parser.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds Android's failure wordings in a text. */
public final class FailureWordings {
    private static final int FLAG_FOREGROUND_SERVICE = 0x40;

    /** Play Console strips messages. These tell the problem by an exception's class and a method on its stack. */
    private record Thrower(String type, String method, Problem problem) {}

    private static final List<Thrower> THROWERS = List.of(
            new Thrower(
                    "Exception", "generateForegroundServiceDidNotStartInTimeException", Problem.NO_START_FOREGROUND),
            new Thrower("Exception", "generateForegroundServiceDidNotStopInTimeException", Problem.TIME_LIMIT_OVERRUN),
            new Thrower("SecurityException", "setServiceForeground", Problem.FOREGROUND_PERMISSION),
            new Thrower("IllegalArgumentException", "setServiceForeground", Problem.TYPE_REFUSED),
            new Thrower("IllegalStateException", "startServiceCommon", Problem.START_IN_BACKGROUND),
            new Thrower("IllegalArgumentException", "forgetServiceDispatcher", Problem.NOT_REGISTERED));

    /** These hold whatever the message says. The first that fits is taken. */
    private static final List<Thrower> BY_STACK = List.of(
            new Thrower("ClassNotFoundException", "instantiateService", Problem.SERVICE_CLASS_MISSING),
            new Thrower("InstantiationException", "instantiateService", Problem.SERVICE_CONSTRUCTOR_MISSING),
            new Thrower("TransactionTooLargeException", "startServiceCommon", Problem.START_TOO_LARGE),
            new Thrower("TransactionTooLargeException", "bindServiceCommon", Problem.BIND_TOO_LARGE),
            new Thrower("ReceiverCallNotAllowedException", "bindService", Problem.BIND_FROM_RECEIVER),
            new Thrower("Exception", "startServiceCommon", Problem.START_FAILED),
            new Thrower("Exception", "bindServiceCommon", Problem.BIND_FAILED));

    private FailureWordings() {}

    /** Reads any text, whatever its format; null if it holds none of the wordings. */
    public static @Nullable Statement anywhereIn(String text) {
        for (Phrase phrase : Phrases.ALL) {
            if (phrase.find(text) >= 0) {
                return Statement.of(phrase.problem(), text);
            }
        }
        return null;
    }

    /** A text in which {@link #anywhereIn} finds something holds one of these. */
    public static List<String> firstWords() {
        List<String> words = new ArrayList<>();
        for (Phrase phrase : Phrases.ALL) {
            words.add(phrase.parts().get(0));
        }
        return words;
    }

    /** Whether the text begins as an ANR's reason does. */
    public static boolean opensReason(String text) {
        return Phrases.ALL.stream()
                .anyMatch(phrase ->
                        phrase.opensReason() && text.startsWith(phrase.parts().get(0)) && phrase.find(text) >= 0);
    }

    /** Reads an ANR's reason. */
    public static Statement inReason(@Nullable String reason) {
        if (reason == null) {
            return Statement.NONE;
        }
        for (Phrase phrase : Phrases.ALL) {
            if (phrase.problem().told != Problem.Told.AS_EXCEPTION && phrase.find(reason) >= 0) {
                return Statement.of(phrase.problem(), reason);
            }
        }
        return Statement.unknown(reason);
    }

    /** Reads an exception and its causes, outermost first. */
    public static Statement inException(List<? extends Thrown> chain) {
        List<String> lines =
                chain.stream().map(link -> link.type() + ": " + link.message()).toList();
        for (Phrase phrase : Phrases.ALL) {
            Statement found = phrase.problem().told == Problem.Told.AS_ANR ? null : innermost(phrase, lines);
            if (found != null) {
                boolean binding = found.problem() == Problem.IMPLICIT_START && passesThrough(chain, "bindService");
                return binding ? Statement.of(Problem.IMPLICIT_BIND, found.text()) : found;
            }
        }
        String outer = chain.isEmpty() ? "" : chain.get(0).message();
        if (isOfForegroundNotification(outer)) {
            return Statement.of(Problem.NOTIFICATION_VIEWS, outer);
        }
        for (Thrower thrower : THROWERS) {
            for (Thrown link : chain) {
                if (link.message().isBlank()
                        && link.type().endsWith(thrower.type())
                        && link.passesThrough(thrower.method())) {
                    return Statement.of(thrower.problem(), "");
                }
            }
        }
        // A cause leaves out the frames that it shares with its wrapper, so class and method may be in different links.
        for (Thrower thrower : BY_STACK) {
            if (passesThrough(chain, thrower.method())
                    && chain.stream()
                            .anyMatch(link -> isPlatforms(link) && link.type().endsWith(thrower.type()))) {
                return Statement.of(
                        thrower.problem(), chain.get(chain.size() - 1).message());
            }
        }
        return Statement.unknown(outer);
    }

    /** An app's own class can carry a stack that it only sampled, as watchdogs do. */
    private static boolean isPlatforms(Thrown link) {
        String type = link.type();
        return type.startsWith("java.") || type.startsWith("android.") || type.indexOf('.') < 0;
    }

    private static boolean passesThrough(List<? extends Thrown> chain, String method) {
        return chain.stream().anyMatch(link -> link.passesThrough(method));
    }

    /** A wrapper repeats its cause's message, and may be the only copy that still names the service. */
    private static @Nullable Statement innermost(Phrase phrase, List<String> lines) {
        Statement best = null;
        for (String line : lines) {
            int end = phrase.find(line);
            Statement found = end < 0 ? null : Statement.of(phrase.problem(), ownMessage(line, end));
            if (found != null && (best == null || best.component() == null || found.component() != null)) {
                best = found;
            }
        }
        return best;
    }

    /** What stands before the last exception's name is a wrapper's, and names the caller and not the service. */
    private static String ownMessage(String line, int phraseEnd) {
        int colon = line.indexOf(": ", Math.max(0, line.lastIndexOf("Exception", phraseEnd)));
        return colon < 0 ? "" : line.substring(colon + 2);
    }

    /** Old versions crash an app for any notification that cannot be shown, so its flags must say whose it is. */
    private static boolean isOfForegroundNotification(String message) {
        if (!message.startsWith("Bad notification posted")) {
            return false;
        }
        Matcher flags = Pattern.compile(" flags=0x(\\p{XDigit}{1,8})").matcher(message);
        return flags.find() && (Long.parseLong(flags.group(1), 16) & FLAG_FOREGROUND_SERVICE) != 0;
    }
}
