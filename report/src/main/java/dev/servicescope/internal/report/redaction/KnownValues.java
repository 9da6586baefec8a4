package dev.servicescope.internal.report.redaction;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The private values that a capture has declared, to be found again where nothing marks them. */
final class KnownValues {
    private static final int PREFIX = 2;
    /** From this length, a value with a digit is not met by chance, in any case or inside another word. */
    private static final int UNMISTAKABLE = 10;

    private static final int PREFIX_BITS = 16;

    /** Masking these everywhere would hide nobody, and would ruin the text. */
    private static final Set<String> COMMON_WORDS = Set.of("""
            account admin android anonymous app audio bluetooth build builder camera circleci clone default demo device
            disabled driver dual empty enabled error failed folder free google guest hidden home info internet invalid
            jenkins key local login main media messenger mobile name network new none null off office open owner
            password phone primary private profile public redacted required root runner sample second secret secure
            server service set shared shell sim space success sync system test the token true ubuntu unknown user
            wifi wireless wlan work""".split("\\s"));

    private static final Pattern MAC = Pattern.compile("(?:\\p{XDigit}{2}[:_-]){5}\\p{XDigit}{2}");
    /** A device is named after its model until its owner renames it. */
    private static final Pattern MODEL = Pattern.compile(
            "\\[ro\\.product\\.(?:\\w++\\.)?(?:model|device|name|brand|marketname)\\]: \\[(.++)(?<=\\])");

    private record Known(String value, PrivateKind kind, boolean unmistakable) {}

    /** By their lower case. */
    private final Map<String, Known> values = new HashMap<>();
    /** The lengths of the values, by a hash of their first letters. */
    private final BitSet[] lengths = new BitSet[1 << PREFIX_BITS];

    private final Set<String> modelNames = new HashSet<>();

    void learn(String text, List<PrivateSpan> found) {
        if (text.startsWith("[ro.product.")) {
            Matcher model = MODEL.matcher(text.strip());
            if (model.matches()) {
                modelNames.add(model.group(1).substring(0, model.group(1).length() - 1));
            }
        }
        for (PrivateSpan span : found) {
            if (span.declares()) {
                learn(span.in(text).strip(), span.kind());
            }
        }
    }

    private void learn(String value, PrivateKind kind) {
        if (MAC.matcher(value).matches()) {
            add(canonical(value), kind);
            return;
        }
        if (!add(value, kind)) {
            return;
        }
        add(URLEncoder.encode(value, StandardCharsets.UTF_8), kind);
        add(value.replace(" ", "%20"), kind);
        if (kind == PrivateKind.WIFI && value.length() >= 6) {
            add(HexFormat.of().formatHex(value.getBytes(StandardCharsets.UTF_8)), kind);
        } else if (kind == PrivateKind.PHONE) {
            add(value.replaceAll("\\D", ""), kind);
        } else if (kind == PrivateKind.ACCOUNT && value.indexOf('@') > 0) {
            add(value.substring(0, value.indexOf('@')), kind);
        } else if (kind == PrivateKind.NAME && value.matches("\\p{Lu}[\\p{L}-]++(?: \\p{Lu}[\\p{L}.-]*+){1,3}")) {
            for (String part : value.split(" ", -1)) {
                add(part, kind);
            }
        }
    }

    /** False for a value that is known already, or too common to look for. */
    private boolean add(String value, PrivateKind kind) {
        String lower = lower(value);
        if (tooPlain(value, kind)
                || values.containsKey(lower)
                || COMMON_WORDS.contains(lower)
                || value.startsWith("<")) {
            return false;
        }
        boolean unmistakable = value.length() >= UNMISTAKABLE && value.chars().anyMatch(Character::isDigit);
        values.put(lower, new Known(value, kind, unmistakable));
        int prefix = prefix(lower, 0);
        if (lengths[prefix] == null) {
            lengths[prefix] = new BitSet();
        }
        lengths[prefix].set(value.length());
        return true;
    }

    private static boolean tooPlain(String value, PrivateKind kind) {
        if (value.chars().anyMatch(Character::isIdeographic)) {
            return value.length() < PREFIX;
        }
        int shortest = value.chars().noneMatch(Character::isLetter) ? 6 : kind == PrivateKind.NAME ? 3 : 4;
        return value.length() < shortest || value.chars().distinct().count() < Math.min(3, value.length() - 1);
    }

    void find(String text, List<PrivateSpan> found) {
        if (values.isEmpty()) {
            return;
        }
        String lower = lower(text);
        for (int start = 0; start + PREFIX <= text.length(); start++) {
            BitSet sizes = lengths[prefix(lower, start)];
            int size = sizes == null ? -1 : sizes.previousSetBit(text.length() - start);
            for (; size > 0; size = sizes.previousSetBit(size - 1)) {
                Known known = values.get(lower.substring(start, start + size));
                if (known != null && !modelNames.contains(known.value()) && standsAt(known, text, start)) {
                    found.add(new PrivateSpan(start, start + size, known.kind(), false));
                }
            }
        }
    }

    /** A value that could be a word counts only as a whole word, and never as a part of a class or package name. */
    private static boolean standsAt(Known known, String text, int start) {
        if (known.unmistakable()) {
            return true;
        }
        String value = known.value();
        int end = start + value.length();
        boolean word = value.matches("\\p{L}\\p{Ll}*+|\\p{Lu}++");
        if (!word) {
            return !isWordPart(text, start - 1) && !isWordPart(text, end);
        }
        return text.startsWith(value, start) && !continuesName(text, start - 1, -1) && !continuesName(text, end, 1);
    }

    private static boolean continuesName(String text, int at, int direction) {
        return isWordPart(text, at)
                || (at >= 0
                        && at < text.length()
                        && ".$".indexOf(text.charAt(at)) >= 0
                        && isWordPart(text, at + direction));
    }

    /** Scripts with no spaces between words have no boundaries to go by. */
    private static boolean isWordPart(String text, int at) {
        return at >= 0
                && at < text.length()
                && text.charAt(at) < '\u0e00'
                && Character.isLetterOrDigit(text.charAt(at));
    }

    /** One spelling for a value, whatever its case and whatever parts the bytes of an address. */
    static String canonical(String value) {
        return MAC.matcher(value).matches() ? lower(value).replaceAll("[:_-]", "") : lower(value);
    }

    private static int prefix(String lower, int at) {
        return (lower.charAt(at) * 257 + lower.charAt(at + 1)) & ((1 << PREFIX_BITS) - 1);
    }

    /** Letter by letter, so that every offset stays. */
    private static String lower(String text) {
        return text.replace('\u0130', 'i').toLowerCase(Locale.ROOT);
    }
}
