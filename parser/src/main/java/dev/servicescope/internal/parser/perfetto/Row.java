package dev.servicescope.internal.parser.perfetto;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a query's result. A cell is a Long, a Double, a String, a byte array or null. */
public record Row(List<@Nullable Object> cells) {
    long number(int column) {
        return Objects.requireNonNullElse(numberOrNull(column), 0L);
    }

    @Nullable
    Long numberOrNull(int column) {
        return cells.get(column) instanceof Number number ? number.longValue() : null;
    }

    int integer(int column) {
        return (int) number(column);
    }

    @Nullable
    Integer integerOrNull(int column) {
        return cells.get(column) instanceof Number number ? number.intValue() : null;
    }

    String text(int column) {
        return Objects.requireNonNullElse(textOrNull(column), "");
    }

    @Nullable
    String textOrNull(int column) {
        return cells.get(column) instanceof String text ? text : null;
    }
}
