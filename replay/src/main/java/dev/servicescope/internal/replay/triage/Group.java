package dev.servicescope.internal.replay.triage;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The findings of one fingerprint.
 *
 * @param builds how many findings came from each build fingerprint, and {@code devices} from each brand and device
 * @param firstSeen null when no finding has a date, and likewise {@code lastSeen}
 */
public record Group(
        Example example,
        long count,
        long captures,
        SortedMap<String, Long> builds,
        SortedMap<String, Long> devices,
        @Nullable String firstSeen,
        @Nullable String lastSeen)
        implements Serializable {
    private static final Comparator<Example> BEST_FIRST = Comparator.comparing(Example::severity)
            .thenComparing(Example::confidence)
            .thenComparing(Example::file)
            .thenComparing(Example::summary);

    /** One finding of the group, reduced to text. */
    public record Example(
            String fingerprint,
            Kind kind,
            Finding.Severity severity,
            @Nullable Cause cause,
            Finding.Confidence confidence,
            String title,
            String summary,
            @Nullable String process,
            @Nullable String component,
            @Nullable String blame,
            String file)
            implements Serializable {}

    static Group of(Finding finding, String file, @Nullable String build, boolean firstInCapture) {
        Example example = new Example(
                finding.fingerprint(),
                finding.kind(),
                finding.severity(),
                finding.cause(),
                finding.confidence(),
                finding.title(),
                finding.summary(),
                finding.process(),
                finding.component() == null ? null : finding.component().toString(),
                finding.blame(),
                file);
        Moment.Kind clock = finding.time().kind();
        String seen = clock == Moment.Kind.DATED || clock == Moment.Kind.YEARLESS
                ? finding.time().text()
                : null;
        return new Group(example, 1, firstInCapture ? 1 : 0, once(build), once(device(build)), seen, seen);
    }

    /** A build fingerprint begins {@code brand/product/device:}. */
    private static @Nullable String device(@Nullable String build) {
        String[] parts = build == null ? new String[0] : build.split("[/:]", 4);
        return parts.length < 4 ? null : parts[0] + "/" + parts[2];
    }

    private static SortedMap<String, Long> once(@Nullable String key) {
        return new TreeMap<>(key == null ? Map.of() : Map.of(key, 1L));
    }

    Group masked(UnaryOperator<String> mask) {
        Example masked = new Example(
                example.fingerprint(),
                example.kind(),
                example.severity(),
                example.cause(),
                example.confidence(),
                mask.apply(example.title()),
                mask.apply(example.summary()),
                masked(example.process(), mask),
                masked(example.component(), mask),
                masked(example.blame(), mask),
                mask.apply(example.file()));
        return new Group(
                masked, count, captures, maskedKeys(builds, mask), maskedKeys(devices, mask), firstSeen, lastSeen);
    }

    private static @Nullable String masked(@Nullable String text, UnaryOperator<String> mask) {
        return text == null ? null : mask.apply(text);
    }

    private static SortedMap<String, Long> maskedKeys(SortedMap<String, Long> counts, UnaryOperator<String> mask) {
        SortedMap<String, Long> masked = new TreeMap<>();
        counts.forEach((key, count) -> masked.merge(mask.apply(key), count, Long::sum));
        return masked;
    }

    Group merge(Group other) {
        return new Group(
                BEST_FIRST.compare(example, other.example) <= 0 ? example : other.example,
                count + other.count,
                captures + other.captures,
                sum(builds, other.builds),
                sum(devices, other.devices),
                pick(firstSeen, other.firstSeen, Comparator.naturalOrder()),
                pick(lastSeen, other.lastSeen, Comparator.reverseOrder()));
    }

    private static SortedMap<String, Long> sum(SortedMap<String, Long> left, SortedMap<String, Long> right) {
        SortedMap<String, Long> sum = new TreeMap<>(left);
        right.forEach((key, count) -> sum.merge(key, count, Long::sum));
        return sum;
    }

    // A time with a year cannot be compared with one without, so the longer text wins.
    private static @Nullable String pick(@Nullable String left, @Nullable String right, Comparator<String> order) {
        if (left == null || right == null) {
            return left == null ? right : left;
        }
        return Comparator.comparing(String::length)
                                .reversed()
                                .thenComparing(order)
                                .compare(left, right)
                        <= 0
                ? left
                : right;
    }
}
