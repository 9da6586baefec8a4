package dev.servicescope.internal.parser.capture;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value of {@code android:foregroundServiceType}, and what Android 14 and later ask for with it. */
public enum ForegroundServiceType {
    DATA_SYNC(1, "dataSync"),
    MEDIA_PLAYBACK(1 << 1, "mediaPlayback"),
    PHONE_CALL(1 << 2, "phoneCall"),
    LOCATION(1 << 3, "location"),
    CONNECTED_DEVICE(1 << 4, "connectedDevice"),
    MEDIA_PROJECTION(1 << 5, "mediaProjection"),
    CAMERA(1 << 6, "camera"),
    MICROPHONE(1 << 7, "microphone"),
    HEALTH(1 << 8, "health"),
    REMOTE_MESSAGING(1 << 9, "remoteMessaging"),
    SYSTEM_EXEMPTED(1 << 10, "systemExempted"),
    SHORT_SERVICE(1 << 11, "shortService"),
    FILE_MANAGEMENT(1 << 12, "fileManagement"),
    MEDIA_PROCESSING(1 << 13, "mediaProcessing"),
    SPECIAL_USE(1 << 30, "specialUse");

    /** What every foreground service needs, from a target of Android 9. */
    public static final String BASE_PERMISSION = "android.permission.FOREGROUND_SERVICE";

    /** The target API from which a service must have a type. */
    public static final int REQUIRED_FROM = 34;

    private final int mask;
    private final String manifestName;

    ForegroundServiceType(int mask, String manifestName) {
        this.mask = mask;
        this.manifestName = manifestName;
    }

    public static List<ForegroundServiceType> in(int mask) {
        return Stream.of(values()).filter(type -> (type.mask & mask) != 0).toList();
    }

    /** By its name in a manifest; null for any other text. */
    public static @Nullable ForegroundServiceType named(String text) {
        return Stream.of(values())
                .filter(type -> type.manifestName.equals(text))
                .findFirst()
                .orElse(null);
    }

    public int mask() {
        return mask;
    }

    public String manifestName() {
        return manifestName;
    }

    /** Null for the one type that has no permission of its own. */
    public @Nullable String permission() {
        return this == SHORT_SERVICE ? null : BASE_PERMISSION + "_" + name();
    }

    /** Permissions of which the app must also hold one. Empty where none is needed, or where other grants also serve. */
    public List<String> needsOneOf() {
        return switch (this) {
            case LOCATION ->
                List.of("android.permission.ACCESS_COARSE_LOCATION", "android.permission.ACCESS_FINE_LOCATION");
            case CAMERA -> List.of("android.permission.CAMERA", "android.permission.SYSTEM_CAMERA");
            case MICROPHONE -> List.of("android.permission.RECORD_AUDIO", "android.permission.CAPTURE_AUDIO_OUTPUT");
            default -> List.of();
        };
    }

    /** The needs of this type that these permissions leave open. Any one permission of a list would meet it. */
    public List<List<String>> lackingAmong(Set<String> permissions) {
        return Stream.of(Stream.ofNullable(permission()).toList(), needsOneOf())
                .filter(anyOf -> !anyOf.isEmpty() && Collections.disjoint(anyOf, permissions))
                .toList();
    }
}
