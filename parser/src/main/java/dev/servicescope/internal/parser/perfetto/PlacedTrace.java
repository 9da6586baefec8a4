package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.util.List;

/**
 * A trace on its capture's clock.
 *
 * @param source its lines are those of the log that the trace recorded
 * @param evidence in order of time, with that of the log's lines
 */
public record PlacedTrace(
        Source source, List<Evidence> evidence, Device device, List<String> warnings, Moment start, Moment end) {}
