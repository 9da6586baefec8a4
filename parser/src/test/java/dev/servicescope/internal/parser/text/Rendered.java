package dev.servicescope.internal.parser.text;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.wording.Statement;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Prints evidence on one line without its quotes and unset values, so that a test can state all that was read. */
public final class Rendered {
    private Rendered() {}

    public static String of(Object value) {
        if (value instanceof Component component) {
            return component.shortName();
        }
        if (value instanceof Frame.Java frame) {
            return frame + (frame.locks().isEmpty() ? "" : of(frame.locks()));
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(Rendered::of).collect(Collectors.joining(", ", "[", "]"));
        }
        if (!(value instanceof Record)) {
            return String.valueOf(value);
        }
        StringJoiner parts = new StringJoiner(" ", value.getClass().getSimpleName() + "(", ")");
        for (RecordComponent component : value.getClass().getRecordComponents()) {
            Object part = read(component, value);
            boolean unset = part == null || part.equals("") || part.equals(false) || part.equals(List.of());
            if (!unset
                    && !(part instanceof Origin
                            || part instanceof Quote
                            || part instanceof Moment
                            || part instanceof Statement)) {
                parts.add(part instanceof Record ? of(part) : component.getName() + "=" + of(part));
            }
        }
        return parts.toString();
    }

    private static Object read(RecordComponent component, Object owner) {
        try {
            return component.getAccessor().invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(component.toString(), e);
        }
    }
}
