package dev.servicescope.internal.parser.perfetto;

import java.util.List;

/** Takes the result of a query as it arrives. */
public interface Rows {
    /** Called once, before any row. */
    default void columns(List<String> names) {}

    void row(Row row);
}
