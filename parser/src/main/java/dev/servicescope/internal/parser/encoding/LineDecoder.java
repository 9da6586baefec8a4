package dev.servicescope.internal.parser.encoding;

import dev.servicescope.internal.parser.container.Content;
import java.lang.Character.UnicodeScript;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes a line as UTF-8 or, when it is not that, in the legacy code page that fits the file best. */
public final class LineDecoder {
    private static final char UNDECODED = '\uFFFD';
    private static final int SAMPLE = 256 << 10;

    /** In order of preference when two fit equally well. */
    private static final List<String> CODE_PAGES =
            List.of("windows-1252", "windows-1251", "GBK", "windows-31j", "EUC-KR", "Big5");

    private final Content content;
    private boolean sampled;
    private @Nullable Charset ofFile;

    public LineDecoder(Content content) {
        this.content = content;
    }

    /** A whole line, without its ending, a byte-order mark, or the NUL bytes that a rotated log leaves around it. */
    public String decodeLine(byte[] bytes, int start, int end) {
        int last = withoutEnding(bytes, start, end);
        int from = Decoration.matches(bytes, start, last, "\357\273\277") ? start + 3 : start;
        while (from < last && bytes[from] == 0) {
            from++;
        }
        return decode(bytes, from, last);
    }

    /** Where a line's text ends. */
    public static int withoutEnding(byte[] bytes, int start, int end) {
        int last = end;
        while (last > start && (bytes[last - 1] == '\n' || bytes[last - 1] == '\r' || bytes[last - 1] == 0)) {
            last--;
        }
        return last;
    }

    public String decode(byte[] bytes, int start, int end) {
        String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
        if (text.indexOf(UNDECODED) < 0 || !isLegacy(bytes, start, end, text)) {
            return text;
        }
        byte[] line = Arrays.copyOfRange(bytes, start, end);
        Charset charset = fileCharset();
        return new String(line, charset == null ? bestFit(line) : charset);
    }

    /** UTF-8 with a few broken bytes, as where logd cuts an entry, is still UTF-8. */
    private static boolean isLegacy(byte[] bytes, int start, int end, String asUtf8) {
        long broken = asUtf8.chars().filter(c -> c == UNDECODED).count();
        long sound = asUtf8.chars().filter(c -> c > 0x7ff && c != UNDECODED).count();
        long narrow = asUtf8.chars().filter(c -> c > 0x7f && c <= 0x7ff).count();
        // A replacement character that the file itself holds is sound UTF-8.
        byte[] encoded = asUtf8.getBytes(StandardCharsets.UTF_8);
        return broken > sound * 2 + narrow / 2 && !Arrays.equals(bytes, start, end, encoded, 0, encoded.length);
    }

    /** Null when the start of the file shows no legacy text. */
    private synchronized @Nullable Charset fileCharset() {
        if (!sampled) {
            byte[] head = content.head(SAMPLE);
            ofFile = isLegacy(head, 0, head.length, new String(head, StandardCharsets.UTF_8)) ? bestFit(head) : null;
            sampled = true;
        }
        return ofFile;
    }

    private static Charset bestFit(byte[] sample) {
        Charset best = StandardCharsets.ISO_8859_1;
        long bestScore = Long.MIN_VALUE;
        for (String name : CODE_PAGES) {
            if (Charset.isSupported(name)) {
                Charset charset = Charset.forName(name);
                long score = plausibility(new String(sample, charset), charset);
                if (score > bestScore) {
                    best = charset;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** Points for each byte that reads like writing: accents stand among ASCII letters, other scripts in runs. */
    private static long plausibility(String text, Charset charset) {
        long score = 0;
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (letter < 0x80) {
                continue;
            }
            boolean inRun =
                    (i > 0 && text.charAt(i - 1) >= 0x80) || (i + 1 < text.length() && text.charAt(i + 1) >= 0x80);
            score += switch (UnicodeScript.of(letter)) {
                case LATIN -> inRun ? 0 : 4;
                case CYRILLIC -> inRun && Character.isLowerCase(letter) ? 5 : 0;
                case HIRAGANA, KATAKANA -> letter < 0xff00 && charset.name().equals("windows-31j") ? 12 : 0;
                case HANGUL -> inRun ? 9 : 0;
                case HAN -> inRun && isCommon(letter, charset) ? 8 : 0;
                default -> letter == UNDECODED ? -20 : 1;
            };
        }
        return score;
    }

    /** Each code page keeps its everyday characters in one range of lead bytes. */
    private static boolean isCommon(char han, Charset charset) {
        byte[] bytes = String.valueOf(han).getBytes(charset);
        int lead = bytes[0] & 0xff;
        return switch (charset.name()) {
            case "GBK" -> lead >= 0xb0 && lead <= 0xd7 && (bytes[1] & 0xff) >= 0xa1;
            case "Big5" -> lead >= 0xa4 && lead <= 0xc6;
            case "windows-31j" -> lead >= 0x88 && lead <= 0x98;
            default -> false;
        };
    }
}
