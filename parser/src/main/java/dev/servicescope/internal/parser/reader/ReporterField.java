package dev.servicescope.internal.parser.reader;

import org.jspecify.annotations.Nullable;

/**
 * A labelled value in a crash reporter's header or an issue's form, such as {@code [Android Version]: 14} or
 * {@code PACKAGE_NAME=com.shop}.
 */
public record ReporterField(Label label, String value) {
    private static final int LONGEST_LABEL = 40;
    private static final String AROUND_VALUES = " \t*`'\"|,";

    public enum Label {
        PACKAGE,
        PROCESS,
        PID,
        /** People also give an API level under these labels. */
        RELEASE,
        /** The device's. An app's target or minimum SDK has another label. */
        API_LEVEL
    }

    /** Null for any other line. */
    public static @Nullable ReporterField in(String text) {
        int split = 1;
        while (split < Math.min(text.length(), LONGEST_LABEL) && ":=|".indexOf(text.charAt(split)) < 0) {
            split++;
        }
        Label label = split >= Math.min(text.length(), LONGEST_LABEL) ? null : label(text.substring(0, split));
        if (label == null) {
            return null;
        }
        int start = split + 1;
        int end = text.length();
        while (start < end && AROUND_VALUES.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        while (end > start && AROUND_VALUES.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return new ReporterField(label, text.substring(start, end));
    }

    private static @Nullable Label label(String words) {
        return switch (LineValues.letters(words)) {
            case "application",
                    "package",
                    "packagename",
                    "applicationid",
                    "appid",
                    "appidentifier",
                    "bundleidentifier" -> Label.PACKAGE;
            case "process", "processname" -> Label.PROCESS;
            case "pid", "processid" -> Label.PID;
            case "android", "androidversion", "androidosversion", "androidos", "androidrelease", "os", "osversion" ->
                Label.RELEASE;
            case "sdk", "sdkint", "androidsdk", "api", "apilevel", "androidapi", "androidapilevel" -> Label.API_LEVEL;
            default -> null;
        };
    }
}
