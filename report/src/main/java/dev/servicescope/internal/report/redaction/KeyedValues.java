package dev.servicescope.internal.report.redaction;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the values of private keys, in the ways that logs, dumps, JSON, XML and URLs join a key to its value. */
final class KeyedValues {
    private static final int LONGEST_KEY = 48;

    /** A key and its value apart. Group 1 is the key, and the value begins where the match ends. */
    private enum Apart {
        // _id:24 name:android_id pkg:android value:0f1e default:0f1e
        SETTING(" value:", "\\bname:(\\S{1,80}+) (?:pkg:\\S++ )?value:"),
        // <string name="password">, <setting name="android_id" value="0f1e", {"name":"token","value":"0f1e"}
        ATTRIBUTE("name", "\\bname\"?[=:] ?\"([^\"]{1,80}+)\"(?:>|[^<>{}]{0,80}?\\bvalue\"?[=:] ?)"),
        ELEMENT("</", "<(\\w{1,40}+)>"),
        OPTION("--", "(?<!\\S)--([\\w-]{1,40}+) (?!-)");

        private final String mark;

        @SuppressWarnings("ImmutableEnumChecker") // Pattern is immutable.
        private final Pattern pattern;

        Apart(String mark, String regex) {
            this.mark = mark;
            this.pattern = Pattern.compile(regex);
        }
    }

    /** Keys that prose puts before a value with no sign: "IMEI 4901", "SSID 'Attic'", "the password is x". */
    private static final List<String> SPOKEN = List.of(
            "imei",
            "meid",
            "imsi",
            "iccid",
            "serial",
            "android_id",
            "android id",
            "ssid",
            "passw",
            "itude",
            "advertising",
            "s/n",
            "token",
            "account");

    private static final Pattern SPOKEN_KEY = Pattern.compile(
            "(?i)(?<![a-z])(imei\\d?|meid|imsi|iccid|serial(?: ?(?:no|number))?|android[_ ]id|ssid|latitude|longitude|advertising[_ ]id|s/n|password|token|account)"
                    + "(?: is| was)?(?: #?|(?=\\())");
    private static final Pattern TAG_LEVEL = Pattern.compile("(?:^|[\\s\\d])[VDIWEFA][ /] *$");

    private KeyedValues() {}

    static void find(SiftedText sifted, List<PrivateSpan> found) {
        String text = sifted.text();
        for (int at = 1; at < text.length(); at++) {
            char sign = text.charAt(at);
            if (sign == '=' || sign == ':' || sign == '%' || sign == '\\' || sign == '\uff1a' || sign == '>') {
                afterSign(text, at, found);
            }
        }
        for (Apart form : Apart.values()) {
            if (sifted.contains(form.mark)) {
                for (Matcher pair = form.pattern.matcher(text); pair.find(); ) {
                    add(ValueExtent.of(PrivateKey.named(pair.group(1)), text, pair.end(), true), found);
                }
            }
        }
        for (String word : SPOKEN) {
            if (sifted.mayContain(word) && text.toLowerCase(Locale.ROOT).contains(word)) {
                spoken(text, found);
                return;
            }
        }
    }

    private static void afterSign(String text, int at, List<PrivateSpan> found) {
        int length = signLength(text, at);
        int keyEnd = beforeEncodedQuote(text, text.charAt(at) == '>' ? at - 1 : at);
        boolean quoted = keyEnd < at - 1;
        while (keyEnd > 0 && at - keyEnd < 6 && " \\\"'])(".indexOf(text.charAt(keyEnd - 1)) >= 0) {
            keyEnd--;
        }
        int keyStart = length > 0 && PrivateKey.mayEndAt(text, keyEnd) ? keyStart(text, keyEnd) : keyEnd;
        if (keyStart == keyEnd) {
            return;
        }
        // The word before may be part of the key: "Owner name".
        int wider = keyStart > 1 && text.charAt(keyStart - 1) == ' ' ? keyStart(text, keyStart - 1) : keyStart;
        PrivateKey key = PrivateKey.named(text.substring(wider, keyEnd));
        if (key == null) {
            return;
        }
        boolean assigned = quoted || ":>".indexOf(text.charAt(at)) < 0 || "\"']".indexOf(text.charAt(at - 1)) >= 0;
        if (key.needsAssignment() && !assigned) {
            return;
        }
        PrivateSpan value = ValueExtent.of(key, text, at + length, assigned);
        boolean tag = text.charAt(at) == ':'
                && TAG_LEVEL
                        .matcher(text)
                        .region(Math.max(0, keyStart - 4), keyStart)
                        .find();
        // An arrow also leads from one state or screen to the next.
        boolean doubtful = tag || text.charAt(at) == '>';
        if (value != null && (!doubtful || looksGenerated(value.in(text)))) {
            found.add(value);
        }
    }

    private static int beforeEncodedQuote(String text, int end) {
        for (String quote : ValueExtent.ENCODED_QUOTES) {
            if (text.startsWith(quote, end - quote.length())) {
                return end - quote.length();
            }
        }
        return end;
    }

    /** 0 where no sign stands. */
    private static int signLength(String text, int at) {
        return switch (text.charAt(at)) {
            case '%' ->
                text.regionMatches(true, at, "%3D", 0, 3) || text.regionMatches(true, at - 3, "%22%3A", 0, 6) ? 3 : 0;
            case '>' -> text.charAt(at - 1) == '-' ? 1 : 0;
            case '\\' -> text.startsWith("\\u003d", at) ? 6 : 0;
            case '=' -> text.startsWith("=>", at) ? 2 : 1;
            default -> text.startsWith("::", at) ? 0 : 1;
        };
    }

    /** {@code end} where no key ends there. */
    private static int keyStart(String text, int end) {
        int start = end;
        boolean lettered = false;
        while (start > 0 && end - start < LONGEST_KEY) {
            char each = text.charAt(start - 1);
            boolean letter = (each >= 'a' && each <= 'z') || (each >= 'A' && each <= 'Z');
            if (!letter && !(each >= '0' && each <= '9') && each != '_' && each != '-' && each != '.') {
                break;
            }
            lettered |= letter;
            start--;
        }
        if (lettered && text.startsWith("\\u0022", start - 1)) {
            return Math.min(start + 5, end);
        }
        // In an encoded URL, %26 parts the keys.
        return !lettered ? end : start > 0 && text.charAt(start - 1) == '%' ? Math.min(start + 2, end) : start;
    }

    private static void spoken(String text, List<PrivateSpan> found) {
        for (Matcher key = SPOKEN_KEY.matcher(text); key.find(); ) {
            PrivateSpan value = ValueExtent.of(PrivateKey.named(key.group(1).replace("/", "")), text, key.end(), false);
            if (value == null) {
                continue;
            }
            boolean quoted = "\"'".indexOf(text.charAt(value.start() - 1)) >= 0;
            int space = text.indexOf(' ', value.start());
            int end = quoted || space < 0 ? value.end() : Math.min(space, value.end());
            if (quoted || looksGenerated(text.substring(value.start(), end))) {
                found.add(new PrivateSpan(value.start(), end, value.kind(), true));
            }
        }
    }

    /** One word with a digit, which prose does not have. */
    private static boolean looksGenerated(String value) {
        return value.length() >= 6
                && value.chars().anyMatch(Character::isDigit)
                && value.chars().noneMatch(each -> " ={(".indexOf(each) >= 0);
    }

    private static void add(@Nullable PrivateSpan span, List<PrivateSpan> found) {
        if (span != null) {
            found.add(span);
        }
    }
}
