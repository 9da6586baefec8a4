package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.repair.LogRecord.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a log that was exported as a table with a heading row, with commas, semicolons or tabs between its cells. */
final class CsvTable implements Repair {
    private static final int LINES_ABOVE_HEADING = 5;
    private static final int MOST_LINES_IN_A_ROW = 2_000;

    private final Landmarks landmarks;
    private final PastedLine heading;
    private final char separator;
    private final List<@Nullable Field> columns = new ArrayList<>();

    private CsvTable(PastedLine heading, char separator, Landmarks landmarks) {
        this.landmarks = landmarks;
        this.heading = heading;
        this.separator = separator;
        for (String name : cells(heading.text())) {
            columns.add(Field.named(name));
        }
    }

    static @Nullable CsvTable learn(List<PastedLine> sample, Landmarks landmarks) {
        for (PastedLine line : sample.subList(0, Math.min(sample.size(), LINES_ABOVE_HEADING))) {
            for (char separator : new char[] {',', ';', '\t'}) {
                CsvTable table = line.text().indexOf(separator) < 0 ? null : new CsvTable(line, separator, landmarks);
                if (table != null
                        && table.columns.contains(Field.MESSAGE)
                        && (table.columns.contains(Field.TAG)
                                || table.columns.contains(Field.TIME)
                                || table.columns.contains(Field.DATE))) {
                    return table;
                }
            }
        }
        return null;
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        List<PastedLine> repaired = new ArrayList<>(lines.size());
        for (int first = 0; first < lines.size(); ) {
            int end = rowEnd(lines, first);
            List<PastedLine> row = lines.subList(first, end);
            repaired.addAll(row.get(0).equals(heading) ? List.of(heading.hide()) : logLines(row));
            first = end;
        }
        return repaired;
    }

    /** A quoted cell can hold line breaks. A quote that is never closed is taken as an ordinary character. */
    private int rowEnd(List<PastedLine> lines, int first) {
        String text = lines.get(first).text();
        boolean open = false;
        int last = text.startsWith("\"") || text.contains(separator + "\"") ? first + MOST_LINES_IN_A_ROW : first;
        for (int index = first; index < Math.min(lines.size(), last); index++) {
            String line = lines.get(index).text();
            for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
                open = !open;
            }
            if (!open) {
                return index + 1;
            }
        }
        return first + 1;
    }

    private List<PastedLine> logLines(List<PastedLine> row) {
        List<String> texts = new ArrayList<>();
        for (PastedLine line : row) {
            texts.add(line.text());
        }
        List<String> cells = cells(String.join("\n", texts));
        if (cells.size() < columns.size()) {
            return row;
        }
        LogRecord entry = new LogRecord();
        for (int column = 0; column < columns.size(); column++) {
            entry.put(columns.get(column), cells.get(column).replace('\n', ' '));
        }
        int column = columns.indexOf(Field.MESSAGE);
        // Some exports do not quote the last cell.
        int end = column == columns.size() - 1 ? cells.size() : column + 1;
        String[] message = String.join(String.valueOf(separator), cells.subList(column, end))
                .split("\n", -1);
        int above = String.join("", cells.subList(0, column)).split("\n", -1).length - 1;
        String header = entry.header(landmarks);
        List<PastedLine> lines = new ArrayList<>();
        for (int index = 0; index < row.size(); index++) {
            boolean inMessage = index >= above && index - above < message.length;
            lines.add(
                    inMessage
                            ? row.get(index).reading(header + message[index - above])
                            : row.get(index).hide());
        }
        return lines;
    }

    private List<String> cells(String row) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at < row.length(); at++) {
            char value = row.charAt(at);
            if (quoted && row.startsWith("\"\"", at)) {
                cell.append(row.charAt(at++));
            } else if (value == '"' && (quoted || cell.isEmpty())) {
                quoted = !quoted;
            } else if (value == separator && !quoted) {
                cells.add(cell.toString());
                cell.setLength(0);
            } else {
                cell.append(value);
            }
        }
        cells.add(cell.toString());
        return cells;
    }
}
