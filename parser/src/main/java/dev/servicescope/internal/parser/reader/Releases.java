package dev.servicescope.internal.parser.reader;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Android's releases and their API levels. */
final class Releases {
    private Releases() {}

    /** The level of {@code brand/product/device:release/id/number:type/tags}; null for an unknown release. */
    static @Nullable Integer apiOf(String fingerprint) {
        String build = fingerprint.substring(fingerprint.indexOf(':') + 1);
        String release = LineValues.before(build, "/");
        String id = build.substring(Math.min(build.length(), release.length() + 1));
        int second = release.indexOf('.', release.indexOf('.') + 1);
        String minor = second < 0 ? release : release.substring(0, second);
        int level = switch (minor.endsWith(".0") ? minor.substring(0, minor.length() - 2) : minor) {
            case "2.2" -> 8;
            case "2.3" -> release.compareTo("2.3.3") < 0 ? 9 : 10;
            case "4" -> release.compareTo("4.0.3") < 0 ? 14 : 15;
            case "4.1" -> 16;
            case "4.2" -> 17;
            case "4.3" -> 18;
            case "4.4" -> 19;
            case "5" -> 21;
            case "5.1" -> 22;
            case "6" -> 23;
            case "7" -> 24;
            case "7.1" -> 25;
            case "8" -> 26;
            case "8.1" -> 27;
            case "9", "P" -> 28;
            case "10", "Q" -> 29;
            case "11", "R" -> 30;
            // 12L calls itself 12; only the build id tells.
            case "12", "S" ->
                LineValues.startsWithAny(id, List.of("SP2A", "SQ3A", "SD2A", "SE2A", "S2B", "S3B")) ? 32 : 31;
            case "12.1", "12L", "Sv2" -> 32;
            case "13", "Tiramisu" -> 33;
            case "14", "UpsideDownCake" -> 34;
            case "15", "VanillaIceCream" -> 35;
            case "16", "Baklava" -> 36;
            case "17", "CinnamonBun" -> 37;
            // Since Android 13 each release has had one level.
            default -> release.matches("1[89]|[2-7]\\d") ? Integer.parseInt(release) + 20 : 0;
        };
        return level == 0 ? null : level;
    }
}
