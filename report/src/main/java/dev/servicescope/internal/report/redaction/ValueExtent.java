package dev.servicescope.internal.report.redaction;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells where the value of a private key begins and ends. */
final class ValueExtent {
    private static final int LONGEST_VALUE = 8192;
    private static final int LONGEST_PHRASE = 64;

    /** A double quote as HTML, URLs and JSON may spell it. */
    static final List<String> ENCODED_QUOTES = List.of("&quot;", "&#34;", "&#x22;", "%22", "\\u0022");

    /** A quote, which JSON inside JSON escapes, or a bracket, as in {@code [ro.serialno]: [R58M]}. */
    private static final Pattern OPENING = Pattern.compile(" {0,40}+(?:[\\[(]?(\\\\{0,7}+[\"']|"
            + String.join("|", ENCODED_QUOTES).replace("\\", "\\\\") + ")|(\\[|\\())?");

    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i:null|true|false|none|unknown|undefined|n/a)(?![\\w@-]|\\.\\w)|\\{|\\*++(?!\\w)|<(?:unknown ssid|[a-z-]++\\d*+)>"
                    + "|[A-Za-z.$]{1,80}+ ?\\{|(?:android|java)\\.[\\w.$]++@|(?:[a-z]\\w{0,40}+\\.){2,12}+[\\w$]{1,120}+@\\p{XDigit}{5,8}(?![\\w.])");
    private static final String NEXT_KEY = "[\\\\\"']{0,4}+[A-Za-z][\\w.-]{0,40}+[\\\\\"']{0,4}+(?:=|:(?!\\d|//))";
    private static final Pattern EMPTY = Pattern.compile("(?<= )[A-Za-z_]{2,40}+(?:=[^\\s=]|: |:\\d{1,3}\\b)");
    private static final String OTHER_ENDS = "| default:|\\. (?=[A-Z])|</|[\\r\\n]|\\\\[rn]";
    private static final Pattern WORD_END = Pattern.compile("[\\s,;&\"'})\\]\\\\<]|%26|[.:](?!\\S)");
    private static final Pattern PHRASE_END = Pattern.compile("[,;\\]})\"\\t]|  |[ &]" + NEXT_KEY + OTHER_ENDS);
    private static final Pattern REST_END = Pattern.compile(
            "[,&] ?" + NEXT_KEY + "| [A-Za-z][\\w.-]{0,40}+=|%26|[\\]})\"]{1,8}+[.,;]?(?: |$)" + OTHER_ENDS);
    private static final Pattern DIALLED =
            Pattern.compile("(?:\\+|%2B)?\\(?\\d(?:(?:[ ().-]{1,2}|%20)?\\d){4,16}(?![\\w:])");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,3}(?:\\.\\d{1,20}+|,\\d{3,20}+)");

    private ValueExtent() {}

    /**
     * Null when there is no key, or it has no private value.
     *
     * @param assigned the key is surely one, and no word of a sentence that goes on after a colon
     */
    static @Nullable PrivateSpan of(@Nullable PrivateKey key, String text, int from, boolean assigned) {
        if (key == null) {
            return null;
        }
        Matcher opening = at(OPENING, text, from);
        int start = opening.lookingAt() ? opening.end() : from;
        String quote = opening.group(1);
        boolean enclosed = quote != null || opening.group(2) != null;
        if (quote != null && text.startsWith("\\\"", start) && quote.equals("\"")) {
            // Android keeps an SSID in quotes of its own.
            start += 2;
            quote = "\\\"";
        }
        if (at(NO_VALUE, text, start).lookingAt()
                || (!enclosed
                        && key != PrivateKey.HEADER
                        && at(EMPTY, text, start).lookingAt())) {
            return null;
        }
        int end = enclosed
                ? closing(text, start, quote != null ? quote : "[".equals(opening.group(2)) ? "]" : ")")
                : unquotedEnd(key, text, start);
        while (end > start && text.charAt(end - 1) == ' ') {
            end--;
        }
        String value = text.substring(start, end);
        if (!key.accepts(value)) {
            return null;
        }
        boolean prose = !assigned && !enclosed && isProse(value, text.startsWith(" ", end));
        return new PrivateSpan(start, end, key.kind, !prose && worthLearning(key, value));
    }

    /** As in "Enter the password: too short". Learning that would mask plain words everywhere. */
    private static boolean isProse(String value, boolean goesOn) {
        return value.matches("\\p{Ll}++(?: .*)?|\\p{Lu}\\p{Ll}*+ \\p{Ll}.*") || (goesOn && value.matches("\\p{L}++"));
    }

    /** A short token may be a record's id, and an audio device is called "speaker". */
    private static boolean worthLearning(PrivateKey key, String value) {
        return switch (key) {
            case TOKEN, HEADER -> value.length() >= 9 && !value.matches("[A-Za-z_.=|]+");
            case PERSON, DEVICE_NAME -> !value.matches("[a-z_/-]+|[A-Z_]+");
            case BARE_USER, BARE_PASS, PIN, CELL, TEXT -> false;
            default -> true;
        };
    }

    /** A value that was cut before its closing quote runs to the end. */
    private static int closing(String text, int start, String quote) {
        int limit = limit(text, start);
        for (int at = start; at < limit; at++) {
            boolean apostrophe = quote.equals("'") && at + 1 < limit && Character.isLetter(text.charAt(at + 1));
            if (text.charAt(at) == '\n' || (text.startsWith(quote, at) && !apostrophe)) {
                return at;
            }
            if (text.charAt(at) == '\\') {
                at++;
            }
        }
        return limit;
    }

    private static int unquotedEnd(PrivateKey key, String text, int start) {
        return switch (key.extent) {
            case WORD -> before(WORD_END, text, start);
            case PHRASE -> {
                int end = before(PHRASE_END, text, start);
                yield end - start <= LONGEST_PHRASE
                        ? end
                        : Math.max(before(WORD_END, text, start), text.lastIndexOf(' ', start + LONGEST_PHRASE));
            }
            // The cookies of one header look like further keys.
            case REST ->
                key == PrivateKey.HEADER && text.startsWith(": ", start - 2)
                        ? closing(text, start, "\"")
                        : before(REST_END, text, start);
            case DIALLED -> after(DIALLED, text, start);
            case DECIMAL -> after(DECIMAL, text, start);
        };
    }

    private static int before(Pattern end, String text, int start) {
        Matcher matcher = at(end, text, start);
        return matcher.find() ? matcher.start() : matcher.regionEnd();
    }

    private static int after(Pattern value, String text, int start) {
        Matcher matcher = at(value, text, start);
        return matcher.lookingAt() ? matcher.end() : start;
    }

    private static Matcher at(Pattern pattern, String text, int start) {
        return pattern.matcher(text).region(start, limit(text, start)).useTransparentBounds(true);
    }

    private static int limit(String text, int start) {
        return Math.min(text.length(), start + LONGEST_VALUE);
    }
}
