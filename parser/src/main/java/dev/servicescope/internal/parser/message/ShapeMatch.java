package dev.servicescope.internal.parser.message;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.reader.Times;
import org.jspecify.annotations.Nullable;

/** What stood in the holes of a {@link Shape}. */
final class ShapeMatch {
    private final String message;
    private final Shape.Hole[] holes;
    private final int[] bounds;
    private final NamePool names;

    /** @param bounds where each hole begins and ends in the message */
    ShapeMatch(String message, Shape.Hole[] holes, int[] bounds, NamePool names) {
        this.message = message;
        this.holes = holes;
        this.bounds = bounds;
        this.names = names;
    }

    private @Nullable String value(String name) {
        for (int i = 0; i < holes.length; i++) {
            if (holes[i].name().equals(name)) {
                return message.substring(bounds[2 * i], bounds[2 * i + 1]);
            }
        }
        return null;
    }

    String message() {
        return message;
    }

    /** Empty when the shape has no such hole. */
    String text(String name) {
        String value = value(name);
        return value == null ? "" : value;
    }

    /** For a value that recurs from line to line and is kept. */
    String shared(String name) {
        return names.text(text(name));
    }

    @Nullable
    String optional(String name) {
        String text = text(name).strip();
        return text.isEmpty() ? null : names.text(text);
    }

    @Nullable
    Component component(String text) {
        return names.component(text);
    }

    @Nullable
    Integer integer(String name) {
        return LineValues.integer(value(name));
    }

    @Nullable
    Long millis(String name) {
        return Times.millis(value(name));
    }

    /** The service named by the holes {@code record}, {@code id}, {@code service}, {@code intent} and {@code user}. */
    @Nullable
    ServiceName service() {
        String record = value("record");
        if (record != null) {
            return RecordNames.serviceRecord(record);
        }
        String name = text("service");
        Component component = component(name.startsWith("ComponentInfo{") ? name.substring(13) : name);
        if (component == null) {
            component = RecordNames.target(text("intent"));
        }
        Integer id = integer("id");
        if (id == null && component == null && value("intent") == null) {
            return null;
        }
        return new ServiceName(
                component,
                component == null && name.startsWith(".") ? name : null,
                id == null ? null : Integer.toHexString(id),
                integer("user"));
    }
}
