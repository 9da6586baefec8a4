package dev.servicescope.internal.parser.perfetto.processor;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a query's result. A cell is a Long, a Double, a String, a byte array or null. */
public record Row(List<@Nullable Object> cells) {
    public long number(int column) {
        return Objects.requireNonNullElse(numberOrNull(column), 0L);
    }

    @Nullable
    public Long numberOrNull(int column) {
        return cells.get(column) instanceof Number number ? number.longValue() : null;
    }

    public int integer(int column) {
        return (int) number(column);
    }

    @Nullable
    public Integer integerOrNull(int column) {
        return cells.get(column) instanceof Number number ? number.intValue() : null;
    }

    public String text(int column) {
        return Objects.requireNonNullElse(textOrNull(column), "");
    }

    @Nullable
    public String textOrNull(int column) {
        return cells.get(column) instanceof String text ? text : null;
    }
}
