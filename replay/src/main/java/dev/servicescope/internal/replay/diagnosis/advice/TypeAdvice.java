package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.capture.ForegroundServiceType;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.parser.wording.Statement;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Advice on a foreground service's type, and on the permissions that go with it. */
final class TypeAdvice {
    private TypeAdvice() {}

    static Advice notInManifest(Failure failure) {
        String service = failure.service();
        Statement.TypeMasks masks = failure.statement().typeMasks();
        List<ForegroundServiceType> lacking =
                masks == null ? List.of() : ForegroundServiceType.in(masks.passed() & ~masks.declared());
        LibraryNote library = library(failure);
        if (masks == null || lacking.isEmpty()) {
            return Advice.of(
                    service + " asked for a type that its manifest entry lacks",
                    service + " passed startForeground() a type that its android:foregroundServiceType does not list",
                    new Fix()
                            .from(library)
                            .otherwise(
                                    "List every type that you pass to startForeground() in android:foregroundServiceType of the <service> element."));
        }
        List<String> permissions = lacking.stream()
                .map(ForegroundServiceType::permission)
                .filter(Objects::nonNull)
                .toList();
        return Advice.of(
                service + " asked for the type " + names(lacking) + ", which its manifest entry lacks",
                service + " passed startForeground() the type " + names(ForegroundServiceType.in(masks.passed()))
                        + ", but its <service> element lists "
                        + (masks.declared() == 0
                                ? "no type"
                                : "only " + names(ForegroundServiceType.in(masks.declared()))),
                new Fix()
                        .always("Set android:foregroundServiceType=\""
                                + names(ForegroundServiceType.in(masks.passed() | masks.declared()))
                                + "\" on the <service> element.")
                        .when(
                                !permissions.isEmpty(),
                                "An app that targets Android 14 or later must also declare "
                                        + String.join(" and ", permissions) + ".")
                        .from(library));
    }

    static Advice missing(Failure failure) {
        String service = failure.service();
        String type = failure.statement().foregroundType();
        boolean none = "none".equals(type);
        boolean absent = failure.problem() == Problem.TYPE_MISSING;
        String given = absent
                ? "with no type in the call or in the manifest"
                : none
                        ? "with the type none"
                        : type == null
                                ? "with a type that Android does not accept"
                                : "with the type " + type + ", which Android does not accept";
        return Advice.of(
                service + " has no valid foreground service type",
                service + " called startForeground() " + given
                        + ". An app that targets Android 14 or later must give a valid one",
                new Fix()
                        .from(library(failure))
                        .otherwiseWhen(
                                absent,
                                "Add android:foregroundServiceType to its <service> element, with the type that fits the work.")
                        .otherwise("Pass startForeground() the type that fits the work"
                                + (none ? ", not 0 or FOREGROUND_SERVICE_TYPE_NONE" : "")
                                + ", and list it in android:foregroundServiceType of the <service> element.")
                        .always(
                                "Declare the type's permission too, such as FOREGROUND_SERVICE_DATA_SYNC for dataSync."));
    }

    /** Android's message lists all that a type needs, and does not say which part was lacking. */
    static Advice permission(Failure failure) {
        String service = failure.service();
        List<String> listed = failure.statement().permissions();
        String named = failure.statement().foregroundType();
        ForegroundServiceType type = named == null ? null : ForegroundServiceType.named(named);
        String own = type == null ? listed.stream().findFirst().orElse(null) : type.permission();
        if (own == null) {
            return unnamed(failure);
        }
        String further = type == null ? "" : furtherNeed(type);
        boolean whileInUse = type != null && !type.needsOneOf().isEmpty();
        String call = service + " called startForeground()" + (type == null ? "" : " with the type " + named);
        return Advice.of(
                further.isEmpty()
                        ? service + " lacked the permission " + shortName(own)
                        : service + " was refused the type " + named,
                further.isEmpty()
                        ? call + ", and the app does not hold " + own
                        : call + ", and did not meet all that this type needs. "
                                + (listed.isEmpty()
                                        ? "The report has lost the list of needs"
                                        : "Android lists the needs, but not which one failed"),
                new Fix()
                        .always("Declare " + shortName(own) + " with <uses-permission> in the app's manifest"
                                + (further.isEmpty() ? "." : ", if it is not there."))
                        .when(!further.isEmpty(), further)
                        .when(
                                whileInUse,
                                "That permission counts only while the app is in use, so start the service from a visible screen or a notification action.")
                        .when(
                                whileInUse && failure.restartedWithoutIntent(),
                                "Here the Intent was null, so Android itself had restarted the service: return START_NOT_STICKY, or catch the SecurityException and stop.")
                        .when(
                                !further.isEmpty(),
                                "If the service does not need this type, drop it: without a type argument, startForeground() asks for every type in the manifest."));
    }

    private static Advice unnamed(Failure failure) {
        String service = failure.service();
        return Advice.of(
                service + " was refused the foreground for its type or a permission",
                service
                        + " called startForeground() and failed Android's check of its type and permissions. The capture does not show the message that names them",
                new Fix()
                        .always(
                                "Check that the <service> element has android:foregroundServiceType, that the manifest declares FOREGROUND_SERVICE and the type's FOREGROUND_SERVICE_* permission, and that the type's runtime permission is granted before the start."));
    }

    /** Empty where the type's own permission is all that it needs. */
    private static String furtherNeed(ForegroundServiceType type) {
        return switch (type) {
            case CAMERA -> "Have the user grant CAMERA before the start.";
            case MICROPHONE -> "Have the user grant RECORD_AUDIO before the start.";
            case LOCATION -> "Have the user grant ACCESS_COARSE_LOCATION or ACCESS_FINE_LOCATION before the start.";
            case MEDIA_PROJECTION ->
                "Get the user's consent with createScreenCaptureIntent() before each start: it is not kept for a later one.";
            case CONNECTED_DEVICE ->
                "Also hold one device permission before the start: a granted BLUETOOTH_CONNECT or BLUETOOTH_SCAN, a declared CHANGE_NETWORK_STATE, CHANGE_WIFI_STATE or NFC, or access to a USB device.";
            case HEALTH ->
                "Also have the user grant ACTIVITY_RECOGNITION or a body sensor permission before the start, or declare HIGH_SAMPLING_RATE_SENSORS.";
            case PHONE_CALL -> "Also declare MANAGE_OWN_CALLS, unless the app is the default dialer.";
            case SYSTEM_EXEMPTED ->
                "The type is only for an exempt app, such as a device owner, a VPN that the user has approved, or one that may set exact alarms. Check that before the start, or choose another type.";
            case DATA_SYNC,
                    MEDIA_PLAYBACK,
                    REMOTE_MESSAGING,
                    SHORT_SERVICE,
                    FILE_MANAGEMENT,
                    MEDIA_PROCESSING,
                    SPECIAL_USE -> "";
        };
    }

    static Advice projection() {
        return Advice.of(
                "Screen capture began without a mediaProjection service",
                "the app asked for a media projection while it had no foreground service of the type mediaProjection",
                new Fix()
                        .always(
                                "Declare the type mediaProjection and the permission FOREGROUND_SERVICE_MEDIA_PROJECTION. Get the user's consent, then start the service, and call getMediaProjection() only after its startForeground() has returned."));
    }

    private static @Nullable LibraryNote library(Failure failure) {
        return Advice.library(LibraryNote.Topic.FOREGROUND_TYPE, failure);
    }

    private static String names(List<ForegroundServiceType> types) {
        return types.stream().map(ForegroundServiceType::manifestName).collect(Collectors.joining("|"));
    }

    private static String shortName(String permission) {
        return permission.substring(permission.lastIndexOf('.') + 1);
    }
}
