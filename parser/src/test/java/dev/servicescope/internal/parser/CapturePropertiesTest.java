package dev.servicescope.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CapturePropertiesTest {
    private static final List<byte[]> FILES = List.of(
            Captures.utf8(MadeUpLog.threadtime() + ResavedFormsTest.DUMP),
            Captures.utf8(MadeUpLog.print("[ %1$s %2$5d:%3$5d %4$c/%5$s ]\n%6$s", "%6$s", "\n")),
            Captures.utf8(MadeUpLog.print("2023-%1$s %2$d-%3$d %5$s com.shop  %4$c  %6$s", "    %6$s", "")),
            Captures.utf8(MadeUpLog.eachLine("> %4$c(%2$5d) %6$s  (%5$s)")),
            Captures.utf8(StructuredLogsTest.studioJson()),
            MadeUpLog.threadtime().getBytes(StandardCharsets.UTF_16),
            StructuredLogsTest.binary(28),
            Captures.zip("a", MadeUpLog.threadtime(), "b", ResavedFormsTest.DUMP),
            Captures.gzip(ResavedFormsTest.tar(Captures.utf8(MadeUpLog.threadtime()))));

    /** The kinds of evidence found; none when the file is refused. Decodes every line on the way. */
    private static Set<Class<?>> kinds(byte[] file) {
        try (Capture capture = Captures.read(file)) {
            assertThat(Captures.lines(capture)).doesNotContainNull();
            assertThat(capture.evidence()).extracting(Evidence::time).isSorted();
            return capture.evidence().stream().map(Object::getClass).collect(Collectors.toSet());
        } catch (UnusableInputException refused) {
            assertThat(refused).hasMessageStartingWith("a");
            return Set.of();
        }
    }

    @Property(seed = "4", tries = 600)
    void cuttingAtAnyByteInventsNothing(@ForAll @IntRange(max = 8) int file, @ForAll long seed) {
        byte[] whole = FILES.get(file);

        assertThat(kinds(whole)).containsAll(kinds(Arrays.copyOf(whole, new Random(seed).nextInt(whole.length))));
    }

    @Property(seed = "5", tries = 1_000)
    void garbledBytesAreReadOrRefused(@ForAll @IntRange(max = 8) int file, @ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = FILES.get(file).clone();
        for (int flips = 1 + random.nextInt(12); flips > 0; flips--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
        }

        assertThat(kinds(bytes)).allMatch(Evidence.class::isAssignableFrom);
    }

    @Property(seed = "6", tries = 300)
    void whateverTheStampsEveryLineIsKeptWithItsOwnTime(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> stamps = new ArrayList<>();
        StringBuilder log = new StringBuilder();
        for (int line = 1; line <= 30; line++) {
            stamps.add("%s %02d:00:%02d.000"
                    .formatted(
                            List.of("01-01", "02-28", "08-15", "08-15", "08-15", "12-31")
                                    .get(random.nextInt(6)),
                            random.nextInt(3),
                            random.nextInt(60)));
            log.append(random.nextInt(8) == 0 ? "--------- beginning of main\n" : "")
                    .append(Captures.death(stamps.get(line - 1), line));
        }

        assertThat(Captures.times(Captures.read(log.toString()))).containsExactlyInAnyOrderElementsOf(stamps);
    }

    @Property(seed = "7", tries = 6)
    void chunksAndThreadsLeaveNoMark(@ForAll @IntRange(max = 200) int padding) {
        String noise = "08-15 08:01:01.689  2054  2054 D Shop    : " + "x".repeat(padding) + "\n";
        String log = (MadeUpLog.threadtime() + noise.repeat(150))
                .replaceAll("08:01:\\d\\d", "08:01:01")
                .repeat(200);
        ReadOptions options = ReadOptions.defaults();

        try (Capture one = Captures.read(options.withThreads(1), Captures.utf8(log));
                Capture many = Captures.read(options.withThreads(5), Captures.utf8(log))) {
            assertThat(many.evidence()).hasSize(1_000).isEqualTo(one.evidence());
            Source source = many.sources().get(0);
            assertThat(IntStream.range(0, source.lineCount())
                            .mapToObj(source::text)
                            .toList()
                            .equals(log.lines().toList()))
                    .isTrue();
        }
    }
}
