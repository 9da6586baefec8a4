package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Component;
import org.jspecify.annotations.Nullable;

/**
 * As much of a service's identity as one line gives.
 *
 * @param classTail {@code .SyncService}, from a line that has no package
 * @param record the ServiceRecord's id in lower-case hex
 */
public record ServiceName(
        @Nullable Component component,
        @Nullable String classTail,
        @Nullable String record,
        @Nullable Integer user) {
    public static ServiceName of(@Nullable Component component) {
        return new ServiceName(component, null, null, null);
    }

    public ServiceName withUser(@Nullable Integer newUser) {
        return new ServiceName(component, classTail, record, newUser);
    }
}
