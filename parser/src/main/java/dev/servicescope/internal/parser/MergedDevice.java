package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.reader.DeviceClues;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Merges what each source says of the device. The user's word comes first, then the first source to state a fact. */
final class MergedDevice {
    private final Consumer<String> warnings;
    private final Map<String, String> settings = new TreeMap<>();
    private @Nullable Integer apiLevel;
    private @Nullable String fingerprint;
    private @Nullable ZoneId zone;
    private int minApi = 1;
    private int maxApi = Integer.MAX_VALUE;
    private boolean warned;
    private boolean warnedOfLevel;

    MergedDevice(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    void add(String source, Device device) {
        String other = device.fingerprint();
        if (fingerprint != null && other != null && !warned && !model(other).equals(model(fingerprint))) {
            warnings.accept(source + ": comes from another device (" + other + ", not " + fingerprint
                    + "); the files of one call are read as one device");
            warned = true;
        }
        fingerprint = fingerprint == null ? other : fingerprint;
        zone = zone == null ? device.zone() : zone;
        state(device.apiLevel());
        if (device.minApi() <= maxApi && device.maxApi() >= minApi) {
            minApi = Math.max(minApi, device.minApi());
            maxApi = Math.min(maxApi, device.maxApi());
        }
        device.settings().forEach(settings::putIfAbsent);
    }

    void state(@Nullable Integer level) {
        apiLevel = apiLevel == null ? level : apiLevel;
    }

    /** Brand and product: the rest changes with each update, which old ANR files outlive. */
    private static String model(String fingerprint) {
        int colon = fingerprint.indexOf(':');
        return colon < 0 ? fingerprint : fingerprint.substring(0, colon);
    }

    Device merged(@Nullable Integer givenLevel, @Nullable ZoneId clockZone) {
        Integer level = givenLevel != null ? givenLevel : apiLevel;
        if (level == null && minApi == maxApi) {
            level = minApi;
        }
        if (level != null && level > DeviceClues.NEWEST && !warnedOfLevel) {
            warnings.accept("API " + level + " is newer than any that this version knows. It is read as API "
                    + DeviceClues.NEWEST + ", so reworded lines and changed deadlines can be missed");
            warnedOfLevel = true;
        }
        return new Device(
                level,
                level == null ? minApi : level,
                level == null ? maxApi : level,
                fingerprint,
                clockZone == null ? zone : clockZone,
                Collections.unmodifiableMap(settings));
    }
}
