package dev.servicescope.internal.report.redaction;

import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Private values that their shape gives away. Each pattern's first group that matched is the value. Quantifiers are
 * bounded or possessive, so that a long line costs no more than its length.
 */
enum ValueShape {
    URL_LOGIN(PrivateKind.TOKEN, "://", "://([^\\s/:@]{0,64}+:[^\\s/]{1,128})@"),
    EMAIL(
            PrivateKind.EMAIL,
            "@ %00 \\u0000",
            "(?U)(?<![\\w.%+-])((?:[\\w.%+-]|(?<=\\w)'){1,64}(?:@|%40|\\\\u0040)(?:[\\p{L}\\p{M}\\d-]{1,63}+\\.){1,5}"
                    + "(?:[A-Za-z]{2,24}+|[\\p{L}&&[^A-Za-z]]{2,24}+))(?![A-Za-z\\d@]|\\(\\)|\\.[A-Za-z\\d])") {
        @Override
        boolean accepts(String text, int start, String value) {
            return !NO_EMAIL.matcher(value).find() && !follows(URL_USER, text, start);
        }
    },
    TOKEN(
            PrivateKind.TOKEN,
            "earer BEARER Basic eyJ AIza ya00. APA00 AKIA ASIA ghp_ gho_ ghu_ ghs_ ghr_ _pat_ glpat- k_live_ k_test_ sk- xox aas_et/ QAAAA",
            "(?<![\\w-])(?:(?:[Bb]earer|BEARER|(?<=[Aa]uthorization[\"']?[=:] ?[\"']?)Basic)(?: |%20)([\\w.~+/=-]{8,}+)"
                    + "|(eyJ[\\w-]{5,}+\\.[\\w-]{5,}+(?:\\.[\\w-]*+)?|AIza[\\w-]{30,}+|ya29\\.[\\w.-]{20,}+"
                    + "|(?:[\\w-]{8,32}+:)?APA91[\\w-]{40,}+|A[KS]IA[A-Z0-9]{16}|QAAAA[\\w+/]{40,}+=*+"
                    + "|(?:gh[pousr]_|github_pat_|glpat-|[spr]k_(?:live|test)_|sk-|xox[abprs]-|aas_et/)[\\w-]{16,}+))"),
    MAC_ADDRESS(
            PrivateKind.DEVICE_ID,
            "",
            "(?<![^\\W_])((?:\\p{XDigit}{2}:){5,63}\\p{XDigit}{2})(?!\\p{XDigit})"
                    + "|((?:\\p{XDigit}{2}(?::|%3[Aa])){5}\\p{XDigit}{2})(?!\\p{XDigit}|:\\p{XDigit}{2}\\b)"
                    + "|(?<![^\\W_]|\\d[-_])((?:\\p{XDigit}{2}[-_]){5}\\p{XDigit}{2})(?![^\\W_]|[-_]\\d)") {
        @Override
        boolean accepts(String text, int start, String value) {
            return !NO_DEVICE.matcher(value).matches();
        }

        @Override
        boolean worthTrying(SiftedText outline) {
            return recurs(outline.text(), ':', 3, 5)
                    || recurs(outline.text(), '-', 3, 5)
                    || recurs(outline.text(), '_', 3, 5)
                    || recurs(outline.text(), '%', 5, 5);
        }
    },
    DOTTED_MAC_ADDRESS(
            PrivateKind.DEVICE_ID,
            "",
            "(?<![\\w.])(?=[\\d.]{0,13}[a-f])((?:[\\da-f]{4}\\.){2}[\\da-f]{4})(?![\\w]|\\.\\w)") {
        @Override
        boolean worthTrying(SiftedText outline) {
            return recurs(outline.text(), '.', 5, 2);
        }
    },
    /** Raw bytes may hold anything. A beacon's hold a network's name and a router's serial number. */
    HEX_BYTES(PrivateKind.TEXT, "", "(?<!\\p{XDigit})(?=\\d*+[a-fA-F])(\\p{XDigit}{80,}+)") {
        @Override
        boolean worthTrying(SiftedText outline) {
            int run = 0;
            for (int at = 0; at < outline.text().length() && run < 80; at++) {
                run = HexFormat.isHexDigit(outline.text().charAt(at)) ? run + 1 : 0;
            }
            return run == 80;
        }
    },
    /** An IMEI or a SIM's ICCID, by its first digits and its check digit. */
    CHECKED_NUMBER(
            PrivateKind.DEVICE_ID,
            "000000000000000 -000000-",
            "(?<![\\w.-])((?:35|86|99|01|49)-?\\d{6}-?\\d{6}-?\\d|89\\d{17,18})(?![\\w-]|\\.\\d)") {
        @Override
        boolean accepts(String text, int start, String value) {
            String digits = value.replace("-", "");
            int sum = 0;
            for (int place = 0; place < digits.length(); place++) {
                int term = (digits.charAt(digits.length() - 1 - place) - '0') << (place % 2);
                sum += term / 10 + term % 10;
            }
            return sum % 10 == 0;
        }
    },
    PHONE(
            PrivateKind.PHONE,
            "+0 %0B 000-0000 000.000.0000",
            "(?<![\\w.+)-]|\\d:)((?:\\+|%2B)[1-9](?:[ ().-]{0,2}+\\d){7,14}(?<!\\.\\d{5,14})|\\(\\d{3}\\) ?\\d{3}-\\d{4}|\\d{3}-\\d{3}-\\d{4}|[2-9]\\d\\d\\.\\d{3}\\.\\d{4})(?![\\w-]|[.:]\\d)"),
    IPV6(
            PrivateKind.IP,
            "",
            "(?<![\\w.$]|[\\p{XDigit}:]:)(?=[23fF]\\p{XDigit}{3}:|64:ff9b)(?=[\\p{XDigit}:]{0,38}\\d)((?:\\p{XDigit}{1,4}:){7}\\p{XDigit}{1,4}"
                    + "|(?:\\p{XDigit}{1,4}:){1,6}(?::\\p{XDigit}{1,4}){1,6}|[23f]\\p{XDigit}{3}:(?:\\p{XDigit}{1,4}:){1,6}:)(?![\\w(]|::)") {
        @Override
        boolean worthTrying(SiftedText outline) {
            return outline.contains("::")
                    || outline.text().chars().filter(each -> each == ':').count() >= 7;
        }
    },
    IPV4(
            PrivateKind.IP,
            ".0.0 .00.0 .000.0",
            "(?<![\\w.]|[A-Za-z]-)(?=\\d)((?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(?:25[0-5]|2[0-4]\\d|1?\\d?\\d))(?!\\w|\\.\\d|-[A-Za-z])") {
        @Override
        boolean accepts(String text, int start, String value) {
            return !value.matches("(?:0|127|255|22[4-9]|23\\d)\\..*") && !follows(BEFORE_VERSION, text, start);
        }
    },
    /** Some languages write a comma for the decimal point. */
    COORDINATES(
            PrivateKind.COORDINATES,
            "geo: Location[ lat/lng 0.0000 0,00000 \u00b0 $G",
            "(?:geo:|Location\\[\\w++ |lat/lng: \\()(-?\\d[\\d.,]{0,24}+ ?-?[\\d.,]{0,24}\\d)"
                    + "|(?<![\\w.]|\\d,)(?=[-\\d])(?!-?[01]\\.\\d++, ?-?[01]\\.)(-?\\d{1,2}\\.(?!0000)\\d{4,16}+, ?-?\\d{1,3}\\.\\d{4,16}+"
                    + "|-?[1-9]\\d\\.\\d{5,16}+;? -?\\d{1,3}\\.\\d{5,16}+(?! \\d)|-?\\d{1,2},\\d{5,16}+(?:[,;] ?| )-?\\d{1,3},\\d{5,16}+(?!,\\d)"
                    + "|\\d{1,3}(?:[.,]\\d{1,16}+)?\u00b0[\\d.,'\"\u2032\u2033 ]{0,20}+[NSEW]\\b)"
                    + "|\\$G[A-Z](?:GGA,[\\d.]*+|RMC,[\\d.]*+,[AV]|GLL),([\\d.]++,[NS],[\\d.]++,[EW])");

    /** Code and Android's file names hold an @ too: this@Main.onStart, Sync@1f2e3d.run, audio@2.0-service, anr@17.txt. */
    private static final Pattern NO_EMAIL = Pattern.compile(
            "^(?:this|super|return|break|continue)@"
                    + "|@\\d++\\.\\d|@(?:com|org)\\.\\w++\\.|[A-Z]\\w*+@(?=[a-f]*+\\d)\\p{XDigit}{6,8}\\.(?!com$)[^.]++$|\\.[a-z]++[A-Z]\\w*+$"
                    + "|@[A-Z][a-z]++[A-Z]\\w*+\\.(?!(?:com|org|net|edu|gov|info|\\w\\w)$)[^.]++$"
                    + "|\\.(?:so|txt|gz|zip|log|dat|pb|apk|apex|jar|[ov]?dex|oat|art|prof|rc|xml|json|java|kt|png|webp|jpg|idmap|frro|service)$");

    /** What Android prints in place of an address, and the groups that every device listens to. */
    private static final Pattern NO_DEVICE = Pattern.compile("(?i)0[02](?::00)++|ff(?::ff)++|33:33:00:.*|01:00:5e:.*");

    private static final Pattern URL_USER = Pattern.compile("://[^\\s/:@]*+:$");

    private static final Pattern BEFORE_VERSION = Pattern.compile(
            "(?:(?i:version\\w{0,8}|(?<![a-z])(?:v|ver|rev|build|release|firmware|fw|sdk))\\W{1,5}|Ver\\W{1,3}"
                    + "|(?<![\\w.-])[A-Z][A-Za-z]{1,20}/|\\w:[\\w.-]++:)$");

    private final PrivateKind kind;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> marks;

    @SuppressWarnings("ImmutableEnumChecker") // Pattern is immutable.
    private final Pattern pattern;

    /** @param marks of which a text must hold one, with 0 for any digit; they are quicker to look for than the pattern */
    ValueShape(PrivateKind kind, String marks, String regex) {
        this.kind = kind;
        this.marks = List.of(marks.split(" "));
        this.pattern = Pattern.compile(regex);
    }

    /** False for something else of the same shape. */
    boolean accepts(String text, int start, String value) {
        return true;
    }

    /** @param outline the text with 0 for each digit */
    boolean worthTrying(SiftedText outline) {
        return outline.containsAny(marks);
    }

    static void findAll(String text, List<PrivateSpan> found) {
        char[] letters = text.toCharArray();
        for (int at = 0; at < letters.length; at++) {
            letters[at] = letters[at] >= '0' && letters[at] <= '9' ? '0' : letters[at];
        }
        SiftedText outline = new SiftedText(new String(letters));
        for (ValueShape shape : values()) {
            if (shape.worthTrying(outline)) {
                shape.find(text, found);
            }
        }
    }

    static void findAddresses(SiftedText text, List<PrivateSpan> found) {
        if (MAC_ADDRESS.worthTrying(text)) {
            MAC_ADDRESS.find(text.text(), found);
        }
    }

    private void find(String text, List<PrivateSpan> found) {
        for (Matcher match = pattern.matcher(text); match.find(); ) {
            int group = firstGroup(match);
            if (accepts(text, match.start(group), match.group(group))) {
                // A driver may print the same address with no colons.
                found.add(new PrivateSpan(match.start(group), match.end(group), kind, this == MAC_ADDRESS));
            }
        }
    }

    private static boolean follows(Pattern before, String text, int start) {
        return before.matcher(text).region(Math.max(0, start - 40), start).find();
    }

    static int firstGroup(MatchResult match) {
        int group = 1;
        while (match.start(group) < 0) {
            group++;
        }
        return group;
    }

    /** Whether a sign stands so many times at even steps. */
    private static boolean recurs(String text, char sign, int step, int times) {
        for (int at = text.indexOf(sign);
                at >= 0 && at + step * (times - 1) < text.length();
                at = text.indexOf(sign, at + 1)) {
            int count = 1;
            while (count < times && text.charAt(at + count * step) == sign) {
                count++;
            }
            if (count == times) {
                return true;
            }
        }
        return false;
    }
}
