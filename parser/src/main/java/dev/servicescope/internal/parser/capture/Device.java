package dev.servicescope.internal.parser.capture;

import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the capture says of the device.
 *
 * @param apiLevel null unless the capture states it or its message shapes allow only one
 * @param minApi the lowest level that the capture's message shapes allow, and {@code maxApi} the highest
 * @param settings the device's own values from {@code dumpsys activity settings}, and {@code ro.hw_timeout_multiplier}
 */
public record Device(
        @Nullable Integer apiLevel,
        int minApi,
        int maxApi,
        @Nullable String fingerprint,
        @Nullable ZoneId zone,
        Map<String, String> settings) {}
