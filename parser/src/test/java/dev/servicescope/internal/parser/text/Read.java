package dev.servicescope.internal.parser.text;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Reads text the way the product does, from its bytes. */
public final class Read {
    private final List<Evidence> evidence;
    private final Device device;
    private final List<String> warnings;

    private Read(Capture capture) {
        evidence = capture.evidence();
        device = capture.device();
        warnings = capture.warnings();
    }

    public static Read text(String text) {
        return named("input.txt", text);
    }

    public static Read named(String name, String text) {
        Input input = new Input.Streamed(name, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        try (Capture capture =
                CaptureReader.read(List.of(input), ReadOptions.defaults().withThreads(1))) {
            return new Read(capture);
        }
    }

    /** Each line of the message as one writer's threadtime entry. */
    public static String logged(int pid, int tid, char level, String tag, String message) {
        return message.lines()
                .map(line -> "05-14 09:00:00.000 %5d %5d %c %s: %s\n".formatted(pid, tid, level, tag, line))
                .collect(Collectors.joining());
    }

    public <T> List<T> all(Class<T> kind) {
        return evidence.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The only evidence there is. */
    public <T> T only(Class<T> kind) {
        org.assertj.core.api.Assertions.assertThat(evidence).hasSize(1).hasOnlyElementsOfType(kind);
        return kind.cast(evidence.get(0));
    }

    public List<String> rendered() {
        return evidence.stream().map(Rendered::of).toList();
    }

    public Device device() {
        return device;
    }

    public List<String> warnings() {
        return warnings;
    }
}
