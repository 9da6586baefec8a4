package dev.servicescope.internal.parser.perfetto.processor;

import java.util.List;

/** Takes the result of a query as it arrives. */
public interface RowSink {
    /** Called once, before any row. */
    default void columns(List<String> names) {}

    void row(Row row);
}
