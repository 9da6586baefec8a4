package dev.servicescope.internal.parser.text.message;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.text.scan.Names;
import dev.servicescope.internal.parser.text.scan.Scan;
import dev.servicescope.internal.parser.text.scan.Times;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What stood in the holes of a {@link Shape}. */
record Fields(Map<String, String> values) {
    /** Empty when the shape has no such hole. */
    String text(String name) {
        return values.getOrDefault(name, "");
    }

    @Nullable
    String optional(String name) {
        String text = text(name).strip();
        return text.isEmpty() ? null : text;
    }

    @Nullable
    Integer integer(String name) {
        return Scan.integer(values.get(name));
    }

    @Nullable
    Long millis(String name) {
        return Times.millis(values.get(name));
    }

    /** The service named by the holes {@code record}, {@code id}, {@code service}, {@code intent} and {@code user}. */
    @Nullable
    ServiceName service() {
        if (values.containsKey("record")) {
            return Names.serviceRecord(text("record"));
        }
        String name = text("service");
        Component component = Component.parse(name.startsWith("ComponentInfo{") ? name.substring(13) : name);
        if (component == null) {
            component = Names.target(text("intent"));
        }
        Integer id = integer("id");
        if (id == null && component == null && !values.containsKey("intent")) {
            return null;
        }
        return new ServiceName(
                component,
                component == null && name.startsWith(".") ? name : null,
                id == null ? null : Integer.toHexString(id),
                integer("user"));
    }
}
