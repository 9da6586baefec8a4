package dev.servicescope.internal.parser.repair;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.servicescope.internal.parser.reader.ReporterField;
import dev.servicescope.internal.parser.repair.LogRecord.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns JSON into lines: a crash console's events, log records, and logs or stacks that were stored as one string. */
final class JsonExport implements Repair {
    private static final int LINES_ABOVE_DOCUMENT = 8;

    private final JsonFactory factory = new JsonFactory();
    private final Landmarks landmarks;
    private boolean broken;

    private JsonExport(Landmarks landmarks) {
        this.landmarks = landmarks;
    }

    static @Nullable JsonExport learn(List<PastedLine> sample, Landmarks landmarks) {
        for (PastedLine line : sample.subList(0, Math.min(sample.size(), LINES_ABOVE_DOCUMENT))) {
            if (opensDocument(line.text())) {
                return new JsonExport(landmarks);
            } else if (landmarks.atMargin(line.text()) != null) {
                break;
            }
        }
        return null;
    }

    private static boolean opensDocument(String text) {
        int at = Landmarks.skipBlanks(text, 0);
        int next = Landmarks.skipBlanks(text, at + 1);
        return (text.startsWith("{", at) || text.startsWith("[", at))
                && (next == text.length() || text.charAt(next) == '"' || text.charAt(next) == '{');
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        StringBuilder whole = new StringBuilder();
        int[] starts = new int[lines.size()];
        for (int index = 0; index < lines.size(); index++) {
            starts[index] = whole.length();
            // Inside strings, what looks like decoration is content.
            PastedLine line = lines.get(index);
            whole.append((opensDocument(line.written()) || line.written().startsWith(" ")
                                    ? line.written()
                                    : line.text())
                            .replace('\r', ' '))
                    .append('\n');
        }
        char[] text = whole.toString().toCharArray();
        List<PastedLine> repaired = new ArrayList<>();
        for (int index = 0; index < lines.size(); ) {
            PastedLine line = lines.get(index);
            int used = opensDocument(line.text()) ? readDocument(text, starts[index], line.number(), repaired) : 0;
            if (used == 0) {
                repaired.add(line);
            }
            index += Math.max(1, used);
        }
        return repaired;
    }

    /** Returns the number of lines that the document takes, or 0 if it is not valid. */
    private int readDocument(char[] text, int start, int number, List<PastedLine> lines) {
        try (JsonParser json = factory.createParser(text, start, text.length - start)) {
            json.nextToken();
            JsonValue document = JsonValue.read(json, text, start, number);
            for (JsonValue event : events(document)) {
                addEvent(event, lines);
            }
            return json.currentLocation().getLineNr();
        } catch (IOException invalid) {
            broken = true;
            return 0;
        }
    }

    private static List<JsonValue> events(JsonValue document) {
        JsonValue list = document.array() ? document : document.get("events", "data");
        return list.array() ? list.members() : List.of(document);
    }

    /** Beside a stack or a log, only the fields that describe the app and the device are read. */
    private void addEvent(JsonValue event, List<PastedLine> lines) {
        List<PastedLine> stacks = JsonStacks.of(event);
        List<PastedLine> body = new ArrayList<>();
        List<PastedLine> fields = new ArrayList<>();
        flatten(event, "", body, fields);
        for (PastedLine field : fields) {
            boolean read = (stacks.isEmpty() && body.isEmpty()) || ReporterField.in(field.text()) != null;
            lines.add(read ? field : field.hide());
        }
        for (PastedLine line : body) {
            lines.add(stacks.isEmpty() ? line : line.hide());
        }
        lines.addAll(stacks);
    }

    private void flatten(JsonValue value, String parent, List<PastedLine> body, List<PastedLine> fields) {
        String written = value.written();
        if (written == null) {
            boolean logRecord = addLogRecord(value, body);
            for (JsonValue member : logRecord ? List.<JsonValue>of() : value.members()) {
                if (value.array() && member.written() != null) {
                    body.addAll(Escapes.lines(member.written(), member.line()));
                } else {
                    flatten(member, value.name(), body, fields);
                }
            }
        } else if (written.contains("\\n")) {
            body.addAll(Escapes.lines(written, value.line()));
        } else {
            // "version" and "id" mean nothing without their object: os.version, app.id
            boolean vague = value.name().equals("version") || value.name().equals("id");
            fields.add(value.reading(
                    Escapes.undo((vague ? parent + "." : "") + value.name().replaceAll("[^ -~]", "?")) + ": "
                            + value.text()));
        }
    }

    private boolean addLogRecord(JsonValue object, List<PastedLine> body) {
        LogRecord entry = new LogRecord();
        JsonValue message = null;
        boolean other = false;
        for (JsonValue member : object.members()) {
            Field field = object.array() || member.written() == null ? null : Field.named(member.name());
            if (field == Field.MESSAGE && message == null) {
                message = member;
            } else if (field != null) {
                entry.put(field, member.text());
            } else {
                // An object that has a stack or other long text beside its message is a report.
                other |= member.array()
                        || (member.written() != null && member.written().contains("\\n"));
            }
        }
        if (message == null || message.written() == null || other) {
            return false;
        }
        String header = entry.header(landmarks);
        for (PastedLine line : Escapes.lines(message.written(), message.line())) {
            body.add(line.reading(header + line.text()));
        }
        return true;
    }

    @Override
    public @Nullable String warning() {
        return broken ? "its JSON is cut short or not valid, so parts of it were read as plain text" : null;
    }
}
