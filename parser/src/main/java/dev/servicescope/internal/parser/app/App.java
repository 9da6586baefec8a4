package dev.servicescope.internal.parser.app;

import dev.servicescope.internal.parser.app.code.AppCode;
import dev.servicescope.internal.parser.app.manifest.AppManifest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An app or a library.
 *
 * @param manifest null in a JAR and a DEX file
 * @param mapping the lines of the mapping that an AAB carries; otherwise empty
 */
public record App(String name, AppFormat format, @Nullable AppManifest manifest, AppCode code, List<String> mapping) {
    /** The manifest of a whole app, to which no other will be merged. */
    public @Nullable AppManifest mergedManifest() {
        return format == AppFormat.APK || format == AppFormat.AAB ? manifest : null;
    }
}
