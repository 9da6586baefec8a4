package dev.servicescope.internal.web.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.web.search.index.WordIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random queries on random logs, against a plain scan that shares no code with the search. */
class SearchEqualsScanTest {
    private static final List<String> PIECES = List.of(
            "Service", "RECORD", "ab", "a", "b", "0", "42", "5c41d3e", " ", " ", ".", "{", "=", "/", "\"", "\\", "(",
            "|", "-", "同步", "服务", "É", "é", "Ж", "😀");
    private static final List<String> REGEX_PIECES = List.of(
            "service",
            "ab",
            "a",
            "b?",
            "a*",
            "4+",
            "\\d",
            "\\d{2}",
            "[a-c]",
            "[^a]",
            "\\.",
            ".",
            ".*",
            " ",
            "(ab|42)",
            "(?:rec)?",
            "|",
            "同",
            "$",
            "\\{");
    private static final List<String> TAGS = List.of("Sync", "SyncAdapter", "am_kill", "ab");
    private static final String LEVELS = "VDIWE";

    private record Written(char level, String tag, int pid, String message, String text) {}

    private record Asked(String query, Predicate<Written> matches) {}

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void indexAndScanFindWhatAPlainScanFinds(long seed, @TempDir Path folder) throws IOException {
        Random random = new Random(seed);
        List<Written> log =
                IntStream.range(0, 300).mapToObj(row -> line(random, row)).toList();
        int telling = 0;
        try (SearchedText text = SearchedText.of(log.stream().map(Written::text).collect(Collectors.joining("\n")));
                WordIndex index = text.index(folder)) {
            for (int row = 0; row < log.size(); row++) {
                assertThat(text.lines().entry(row).message())
                        .isEqualTo(log.get(row).message());
            }
            Searcher indexed = text.scanning();
            indexed.use(index);
            for (int i = 0; i < 500; i++) {
                Asked asked = query(random, log, 2);
                int[] expected = IntStream.range(0, log.size())
                        .filter(row -> asked.matches().test(log.get(row)))
                        .toArray();
                assertThat(SearchedText.rows(text.scanning(), asked.query()))
                        .as("scan: %s", asked.query())
                        .isEqualTo(expected);
                assertThat(SearchedText.rows(indexed, asked.query()))
                        .as("index: %s", asked.query())
                        .isEqualTo(expected);
                telling += expected.length > 0 && expected.length < log.size() ? 1 : 0;
            }
        }
        assertThat(telling).as("queries that match some lines but not all").isGreaterThan(250);
    }

    private static Written line(Random random, int row) {
        // Now and then a word is too long for the index.
        String message = "m" + joined(random, PIECES, 12) + (row % 100 == 7 ? "ab".repeat(600) + "service" : "z");
        char level = LEVELS.charAt(random.nextInt(LEVELS.length()));
        String tag = pick(random, TAGS);
        int pid = 100 + random.nextInt(3);
        String text =
                String.format(Locale.ROOT, "08-15 08:00:00.%03d %5d %5d %c %s: %s", row, pid, pid, level, tag, message);
        return new Written(level, tag, pid, message, text);
    }

    private static Asked query(Random random, List<Written> log, int depth) {
        if (depth == 0 || random.nextBoolean()) {
            return term(random, log);
        }
        Asked left = query(random, log, depth - 1);
        Asked right = query(random, log, depth - 1);
        return switch (random.nextInt(3)) {
            case 0 ->
                new Asked(
                        "(" + left.query() + " & " + right.query() + ")",
                        left.matches().and(right.matches()));
            case 1 ->
                new Asked(
                        "(" + left.query() + " | " + right.query() + ")",
                        left.matches().or(right.matches()));
            default -> new Asked("-(" + left.query() + ")", left.matches().negate());
        };
    }

    private static Asked term(Random random, List<Written> log) {
        Written model = pick(random, log);
        String part = partOf(random, random.nextBoolean() ? model.message() : model.text());
        return switch (random.nextInt(9)) {
            case 0 -> new Asked("tag=:" + model.tag(), line -> line.tag().equals(model.tag()));
            case 1 ->
                new Asked(
                        "level:" + model.level(),
                        line -> LEVELS.indexOf(line.level()) >= LEVELS.indexOf(model.level()));
            case 2 -> new Asked("pid:" + model.pid(), line -> line.pid() == model.pid());
            case 3 -> new Asked("message:" + quoted(part), line -> contains(line.message(), part));
            case 4, 5 -> regex(joined(random, REGEX_PIECES, 4));
            default -> new Asked(quoted(part.toUpperCase(Locale.ROOT)), line -> contains(line.text(), part));
        };
    }

    private static Asked regex(String regex) {
        Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
        return new Asked(
                "message~:\"" + regex + "\"",
                line -> pattern.matcher(line.message()).find());
    }

    private static boolean contains(String text, String part) {
        return text.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }

    private static String partOf(Random random, String text) {
        int[] points = text.codePoints().toArray();
        int start = random.nextInt(points.length);
        return new String(points, start, 1 + random.nextInt(Math.min(12, points.length - start)));
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static String joined(Random random, List<String> pieces, int most) {
        return IntStream.rangeClosed(0, random.nextInt(most))
                .mapToObj(i -> pick(random, pieces))
                .collect(Collectors.joining());
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
