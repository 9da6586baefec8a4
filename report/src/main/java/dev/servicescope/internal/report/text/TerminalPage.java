package dev.servicescope.internal.report.text;

import dev.servicescope.internal.report.layout.Page;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.UnaryOperator;

/** A report as wrapped text, in colour where asked. */
public final class TerminalPage implements Page {
    private static final int WIDEST = 100;
    private static final int NARROWEST = 50;
    private static final String INDENT = "  ";

    private final PrintWriter out;
    private final boolean colour;
    private final UnaryOperator<String> mask;
    private final int width = Math.max(NARROWEST, Math.min(WIDEST, Integer.getInteger("servicescope.columns", WIDEST)));
    private boolean atStartOfPart = true;
    private boolean blank = true;

    public TerminalPage(PrintWriter out, boolean colour, UnaryOperator<String> mask) {
        this.out = out;
        this.colour = colour;
        this.mask = mask;
    }

    @Override
    public void title(String text, Tone tone) {
        gap();
        wrap("", 0, text, tone);
        atStartOfPart = false;
    }

    @Override
    public void heading(String text, Tone tone) {
        title(text, tone);
        print(paint("-".repeat(Math.min(width, safe(text).length())), Tone.FAINT));
        atStartOfPart = true;
    }

    @Override
    public void subheading(String text) {
        title(text, Tone.STRONG);
        atStartOfPart = true;
    }

    @Override
    public void paragraph(String text, Tone tone) {
        beginBlock();
        wrap(INDENT, INDENT.length(), text, tone);
    }

    @Override
    public void bullets(List<String> items) {
        beginBlock();
        items.forEach(item -> wrap(INDENT + "- ", INDENT.length() + 2, item, Tone.PLAIN));
    }

    @Override
    public void rows(List<Row> rows) {
        if (rows.isEmpty()) {
            return;
        }
        beginBlock();
        int labelWidth =
                rows.stream().mapToInt(row -> safe(row.label()).length()).max().orElse(0) + 2;
        for (Row row : rows) {
            String label = safe(row.label());
            String prefix = INDENT + paint(label, row.tone()) + " ".repeat(labelWidth - label.length());
            wrap(prefix, INDENT.length() + labelWidth, row.text(), Tone.PLAIN);
        }
    }

    @Override
    public void code(List<CodeLine> lines) {
        beginBlock();
        lines.forEach(line -> print(INDENT + paint(safe(line.text()), line.tone())));
    }

    private void beginBlock() {
        if (!atStartOfPart) {
            gap();
        }
        atStartOfPart = false;
    }

    private void gap() {
        if (!blank) {
            print("");
        }
    }

    /** Breaks only at spaces, so that a long name stays whole for copying. */
    private void wrap(String prefix, int indent, String text, Tone tone) {
        String safe = safe(text);
        int room = Math.max(NARROWEST / 2, width - indent);
        String lead = prefix;
        int start = 0;
        while (safe.length() - start > room) {
            int end = safe.lastIndexOf(' ', start + room);
            if (end <= start) {
                end = safe.indexOf(' ', start + room);
            }
            if (end < 0) {
                break;
            }
            print(lead + paint(safe.substring(start, end), tone));
            lead = " ".repeat(indent);
            start = end + 1;
        }
        print(lead + paint(safe.substring(start), tone));
    }

    private void print(String line) {
        out.println(line);
        blank = line.isEmpty();
    }

    private String safe(String text) {
        return PlainText.line(mask.apply(text));
    }

    private String paint(String text, Tone tone) {
        String code = switch (tone) {
            case PLAIN -> "";
            case FAINT -> "2";
            case STRONG -> "1";
            case ERROR -> "1;31";
            case WARNING -> "1;33";
            case INFO -> "36";
            case GOOD -> "32";
        };
        return colour && !code.isEmpty() ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
    }
}
