package dev.servicescope.internal.parser.message;

import dev.servicescope.internal.parser.capture.Component;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One copy of each name in a source. A long log repeats a few hundred of them a million times. */
final class NamePool {
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Component> components = new HashMap<>();

    String text(String text) {
        String known = texts.putIfAbsent(text, text);
        return known == null ? text : known;
    }

    @Nullable
    Component component(String text) {
        return components.computeIfAbsent(text, Component::parse);
    }
}
