package dev.servicescope.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.evidence.Reboot;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds inputs and reads them. */
final class Captures {
    private Captures() {}

    static Capture read(String... texts) {
        return read(ReadOptions.defaults(), Stream.of(texts).map(Captures::utf8).toArray(byte[][]::new));
    }

    static Capture read(byte[] bytes) {
        return read(ReadOptions.defaults(), bytes);
    }

    /** The inputs are named a, b, c and so on. */
    static Capture read(ReadOptions options, byte[]... files) {
        List<Input> inputs = new ArrayList<>();
        for (byte[] file : files) {
            inputs.add(new Input.Streamed(Character.toString('a' + inputs.size()), new ByteArrayInputStream(file)));
        }
        return CaptureReader.read(inputs, options);
    }

    static Capture read(Path path, ReadOptions options) {
        return CaptureReader.read(List.of(new Input.OnDisk(path.getFileName().toString(), path)), options);
    }

    static Capture read(Path path) {
        return read(path, ReadOptions.defaults());
    }

    static ReadOptions given(Integer year, ZoneId zone) {
        return new ReadOptions(null, year, zone, false, null, 1, text -> {});
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** A line that the readers turn into one piece of evidence. */
    static String death(String stamp, int pid) {
        return stamp + "  1000  1020 I ActivityManager: Process com.shop (pid " + pid + ") has died\n";
    }

    static String deathEvent(String stamp, int pid) {
        return stamp + "  1000  1020 I am_proc_died: [0," + pid + ",com.shop,900,19]\n";
    }

    /** The pids of {@link #death} lines, in the capture's order. */
    static List<Integer> deaths(Capture capture) {
        Pattern pid = Pattern.compile("(?:pid |\\[0,)(\\d+)");
        return capture.evidence().stream()
                .filter(evidence -> !(evidence instanceof Reboot))
                .map(evidence -> pid.matcher(evidence.quote().text()))
                .filter(Matcher::find)
                .map(matcher -> Integer.valueOf(matcher.group(1)))
                .toList();
    }

    static List<String> times(Capture capture) {
        return capture.evidence().stream()
                .map(evidence -> evidence.time().text())
                .toList();
    }

    static List<Line> lines(Capture capture) {
        Source source = capture.sources().get(0);
        return IntStream.range(0, source.lineCount()).mapToObj(source::line).toList();
    }

    static void assertSameEvidence(Capture actual, Capture expected, Class<?>... ignored) {
        assertThat(expected.evidence()).isNotEmpty();
        assertThat(actual.evidence())
                .usingRecursiveComparison()
                .withStrictTypeChecking()
                .ignoringFieldsOfTypes(Stream.concat(Stream.of(Quote.class), Stream.of(ignored))
                        .toArray(Class<?>[]::new))
                .isEqualTo(expected.evidence());
    }

    static byte[] gzip(byte[] plain) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Takes names and contents in turn; a content is a string or bytes. */
    static byte[] zip(Object... entries) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (int at = 0; at < entries.length; at += 2) {
                out.putNextEntry(new ZipEntry((String) entries[at]));
                out.write(entries[at + 1] instanceof String text ? utf8(text) : (byte[]) entries[at + 1]);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
