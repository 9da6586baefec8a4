package dev.servicescope.internal.parser.repair;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes the source of an e-mail, in which {@code =} ends a broken line and {@code =3D} stands for a byte. */
final class QuotedPrintable implements Repair {
    private static final int WIDTH = 76;

    static @Nullable QuotedPrintable learn(List<PastedLine> sample) {
        int broken = 0;
        int tooLong = 0;
        for (PastedLine line : sample) {
            int length = line.written().length();
            broken += length > WIDTH - 4 && length <= WIDTH && line.written().endsWith("=") ? 1 : 0;
            tooLong += length > WIDTH ? 1 : 0;
        }
        // The mail's own headers may be longer.
        return broken >= 2 && broken > tooLong ? new QuotedPrintable() : null;
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        List<PastedLine> repaired = new ArrayList<>(lines.size());
        for (int first = 0; first < lines.size(); ) {
            StringBuilder whole = new StringBuilder(lines.get(first).written());
            int next = first + 1;
            for (; next < lines.size() && lines.get(next - 1).written().endsWith("="); next++) {
                whole.replace(
                        whole.length() - 1, whole.length(), lines.get(next).written());
            }
            repaired.add(
                    lines.get(first).reading(PastedLine.of(decode(whole), 0).text()));
            while (++first < next) {
                repaired.add(lines.get(first).hide());
            }
        }
        return repaired;
    }

    private static String decode(CharSequence text) {
        StringBuilder plain = new StringBuilder();
        for (int at = 0; at < text.length(); ) {
            boolean coded = text.charAt(at) == '='
                    && at + 2 < text.length()
                    && HexFormat.isHexDigit(text.charAt(at + 1))
                    && HexFormat.isHexDigit(text.charAt(at + 2));
            char value = coded ? (char) HexFormat.fromHexDigits(text, at + 1, at + 3) : text.charAt(at);
            plain.append(value == '\n' ? ' ' : value);
            at += coded ? 3 : 1;
        }
        return plain.toString();
    }
}
