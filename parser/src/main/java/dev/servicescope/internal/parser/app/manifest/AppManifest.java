package dev.servicescope.internal.parser.app.manifest;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a manifest says that bears on services. A value that it leaves out or takes from a resource is null.
 *
 * @param permissions those that the app asks for
 * @param queriedPackages the {@code <package>} entries of {@code <queries>}, and {@code queriedActions} the actions
 * @param activities the classes of the activities
 */
public record AppManifest(
        String packageName,
        @Nullable Integer versionCode,
        @Nullable String versionName,
        @Nullable Integer minSdk,
        @Nullable Integer targetSdk,
        @Nullable String applicationClass,
        Set<String> permissions,
        Set<String> queriedPackages,
        Set<String> queriedActions,
        List<String> activities,
        List<ServiceEntry> services) {
    /**
     * A {@code <service>} element.
     *
     * @param process in full; null for the app's main process
     * @param types the mask of {@code foregroundServiceType}: 0 without one, and null where it cannot be read
     * @param actions of its intent filters
     */
    public record ServiceEntry(
            String className,
            @Nullable String process,
            @Nullable Integer types,
            @Nullable Boolean exported,
            boolean disabled,
            @Nullable String permission,
            Set<String> actions) {}

    public @Nullable ServiceEntry service(String className) {
        return services.stream()
                .filter(service -> service.className().equals(className))
                .findFirst()
                .orElse(null);
    }
}
