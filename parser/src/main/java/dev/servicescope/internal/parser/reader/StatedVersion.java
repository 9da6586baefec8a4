package dev.servicescope.internal.parser.reader;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the Android version as people and crash reporters write it: {@code 14}, {@code Android 14 (API 34)}, {@code 34}. */
public final class StatedVersion {
    /** Above every release's number, so a number from here on is an API level. */
    private static final int LOWEST_PLAIN_LEVEL = 21;

    private static final int OLDEST_LEVEL = 14;

    /** One version, then perhaps a remark. A list or a range of versions does not describe one device. */
    private static final Pattern VERSION =
            Pattern.compile("(?i)(?:Android ?|API ?)?(\\d{1,2}(?:\\.\\d){0,2}L?)(?: ?[(/](.*)| - (\\D.*))?");

    private static final Pattern LEVEL = Pattern.compile("(?i)\\s*(?:(?:API|SDK)(?: level)?:? ?)?([2-9]\\d)\\b.*");

    private StatedVersion() {}

    /** Returns whether the value is a version. */
    public static boolean note(ReporterField field, DeviceClues device) {
        Matcher version = VERSION.matcher(field.value());
        if (!version.matches()) {
            return false;
        }
        Matcher remark = LEVEL.matcher(version.group(2) == null ? "" : version.group(2));
        String number = remark.matches() ? remark.group(1) : version.group(1);
        boolean isLevel =
                field.label() == ReporterField.Label.API_LEVEL || field.value().startsWith("API");
        Integer level = levelOf(number, isLevel);
        if (level != null) {
            // 12L calls itself 12.
            device.writtenBy(level, number.equals("12") ? level + 1 : level);
        }
        return level != null;
    }

    private static @Nullable Integer levelOf(String number, boolean isLevel) {
        Integer whole = LineValues.integer(number);
        if (whole != null && (isLevel || whole >= LOWEST_PLAIN_LEVEL)) {
            return whole >= OLDEST_LEVEL && whole <= DeviceClues.NEWEST && number.length() == 2 ? whole : null;
        }
        // A number below 5 is more likely a library's version.
        return whole == null || whole < 5 ? null : Releases.apiOf(":" + number);
    }
}
