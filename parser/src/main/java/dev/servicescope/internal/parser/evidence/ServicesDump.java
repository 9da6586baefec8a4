package dev.servicescope.internal.parser.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code dumpsys activity services}: the true records at one moment.
 *
 * @param dated the capture says when it was taken; otherwise its time only places it after the log lines above it
 * @param complete it lists every service of the device, so a service that is absent was not alive
 * @param lastAnr the frozen "Last ANR service", whose times are relative to that timeout and not to this dump
 */
public record ServicesDump(
        Origin origin,
        boolean dated,
        boolean complete,
        List<DumpedService> services,
        @Nullable DumpedService lastAnr) implements Evidence {}
