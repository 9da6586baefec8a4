package dev.servicescope.spark;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One finding as a row of {@link #COLUMNS}, which are named and spelled as in {@code analyze --json}. */
record FindingRow(List<@Nullable Object> cells) implements Serializable {
    static final String COLUMNS = """
            file STRING, fingerprint STRING, kind STRING, severity STRING, cause STRING, confidence STRING,
            time STRING, process STRING, pid INT, component STRING, callback STRING, blame STRING,
            title STRING, summary STRING, fix STRING, build STRING, apiLevel INT""";

    static FindingRow of(String file, Device device, Finding finding, UnaryOperator<String> mask) {
        Cause cause = finding.cause();
        return new FindingRow(Arrays.<@Nullable Object>asList(
                masked(file, mask),
                finding.fingerprint(),
                finding.kind().id(),
                Ids.of(finding.severity()),
                cause == null ? null : cause.id(),
                Ids.of(finding.confidence()),
                finding.time().text(),
                masked(finding.process(), mask),
                finding.pid(),
                masked(Objects.toString(finding.component(), null), mask),
                finding.callback(),
                masked(finding.blame(), mask),
                masked(finding.title(), mask),
                masked(finding.summary(), mask),
                masked(finding.fix(), mask),
                masked(device.fingerprint(), mask),
                device.apiLevel()));
    }

    private static @Nullable String masked(@Nullable String text, UnaryOperator<String> mask) {
        return text == null ? null : mask.apply(text);
    }
}
