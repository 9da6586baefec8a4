package dev.servicescope.internal.parser.app;

import dev.servicescope.internal.parser.app.manifest.AppManifest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files of the app's build that came with a capture.
 *
 * @param mapping the lines of an R8 or ProGuard mapping; empty for none
 */
public record Build(@Nullable App app, List<String> mapping) {
    public static final Build NONE = new Build(null, List.of());

    /** Null without a whole app. */
    public @Nullable String packageName() {
        AppManifest manifest = app == null ? null : app.mergedManifest();
        return manifest == null ? null : manifest.packageName();
    }

    /** The manifest of a whole app with this package name. */
    public @Nullable AppManifest manifestOf(@Nullable String packageName) {
        AppManifest manifest = app == null ? null : app.mergedManifest();
        return manifest != null && manifest.packageName().equals(packageName) ? manifest : null;
    }
}
