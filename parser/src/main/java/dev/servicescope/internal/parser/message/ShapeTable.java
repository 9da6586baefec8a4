package dev.servicescope.internal.parser.message;

import java.util.ArrayList;
import java.util.List;

/** Shapes by their first character, so that a message is tried only against those that could fit, in their order. */
final class ShapeTable {
    private static final int ASCII = 128;

    private final List<Shape> shapes = new ArrayList<>();
    private final List<List<Shape>> byFirst = new ArrayList<>();

    ShapeTable(List<Shape> first, List<Shape> then) {
        shapes.addAll(first);
        shapes.addAll(then);
        for (int character = 0; character < ASCII; character++) {
            List<Shape> fitting = new ArrayList<>();
            for (Shape shape : shapes) {
                if (shape.mayBeginWith((char) character)) {
                    fitting.add(shape);
                }
            }
            byFirst.add(fitting);
        }
    }

    List<Shape> candidatesFor(String message) {
        return message.isEmpty() || message.charAt(0) >= ASCII ? shapes : byFirst.get(message.charAt(0));
    }
}
