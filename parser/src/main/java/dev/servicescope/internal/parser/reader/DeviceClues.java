package dev.servicescope.internal.parser.reader;

import dev.servicescope.internal.parser.capture.Device;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers what one source says of its device. */
public final class DeviceClues {
    /** The newest API level whose messages are known. */
    public static final int NEWEST = 37;

    /** Bit {@code 64 * min + max} is set for each range of levels that some line has called for. */
    private final BitSet ranges = new BitSet();

    private final Map<String, String> settings = new TreeMap<>();
    private @Nullable Integer statedApi;
    private @Nullable String fingerprint;
    private @Nullable ZoneId zone;

    /** Notes text that only these API levels write. */
    public void writtenBy(int minApi, int maxApi) {
        ranges.set(64 * minApi + maxApi);
    }

    /** Notes the details of an understood message that only some levels write. */
    public void noteMarks(String message) {
        for (LevelMarks.Mark mark : LevelMarks.ALL) {
            if (message.contains(mark.text())) {
                writtenBy(mark.minApi(), mark.maxApi());
            }
        }
    }

    public void setting(String name, String value) {
        settings.put(name, value);
    }

    /** Reads a system property, or a header line that names the build. */
    public boolean read(String text) {
        if (text.startsWith("[") && text.endsWith("]") && text.contains("]: [")) {
            int split = text.indexOf("]: [");
            property(text.substring(1, split), text.substring(split + 4, text.length() - 1));
            return true;
        }
        if (text.startsWith("Build fingerprint: ") || text.startsWith("Build: ") || text.startsWith("osVersion: ")) {
            return fingerprint(
                    text.substring(text.indexOf(':') + 1).replace('\'', ' ').strip());
        }
        if (text.startsWith("Android SDK version: ") || text.startsWith("API level: ")) {
            return api(text.substring(text.indexOf(':') + 1).strip());
        }
        return false;
    }

    private void property(String name, String value) {
        switch (name) {
            case "ro.build.version.sdk" -> api(value);
            case "ro.build.fingerprint" -> fingerprint(value);
            case "ro.hw_timeout_multiplier", "ro.config.max_starting_bg", "ro.config.low_ram" -> setting(name, value);
            case "persist.sys.timezone" -> zone = zone(value);
            default -> {}
        }
    }

    private static @Nullable ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknownZone) {
            return null;
        }
    }

    private boolean api(String text) {
        Integer level = LineValues.integer(text);
        if (level == null || level < 1 || level > 99) {
            return false;
        }
        statedApi = level;
        return true;
    }

    private boolean fingerprint(String text) {
        if (text.indexOf('/') < 0 || text.indexOf(':') < text.indexOf('/')) {
            return false;
        }
        // The first one is kept: stored ANRs further down can predate an update.
        if (fingerprint == null) {
            fingerprint = text;
        }
        return true;
    }

    public Device device() {
        Integer stated = statedApi != null || fingerprint == null ? statedApi : Releases.apiOf(fingerprint);
        if (stated != null) {
            return new Device(stated, stated, stated, fingerprint, zone, Collections.unmodifiableMap(settings));
        }
        // Vendors backport messages, so ranges can contradict each other: the levels that most of them allow win.
        int[] votes = new int[NEWEST + 1];
        for (int range = ranges.nextSetBit(0); range >= 0; range = ranges.nextSetBit(range + 1)) {
            for (int level = range / 64; level <= range % 64; level++) {
                votes[level]++;
            }
        }
        int min = 1;
        int max = 1;
        for (int level = 1; level <= NEWEST; level++) {
            min = votes[level] > votes[min] ? level : min;
            max = votes[level] >= votes[max] ? level : max;
        }
        return new Device(min == max ? min : null, min, max, fingerprint, zone, Collections.unmodifiableMap(settings));
    }
}
