package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true: its links lead somewhere, and the output that it shows is what the command prints. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]+))?\\)");
    private static final Pattern WORD = Pattern.compile("'[^']*'|\\S+");
    private static final Pattern SESSION =
            Pattern.compile("```console\\n\\$ (?:\\./)?servicescope (.*?)\\n(.*?)```", Pattern.DOTALL);

    static List<Path> pages() throws IOException {
        List<Path> pages =
                new ArrayList<>(List.of(Run.ROOT.resolve("README.md"), Run.ROOT.resolve("samples/README.md")));
        try (Stream<Path> docs = Files.list(Run.ROOT.resolve("docs"))) {
            docs.filter(page -> page.toString().endsWith(".md")).forEach(pages::add);
        }
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).as("headings of %s", target).contains(link.group(2));
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    static List<String[]> sessions() throws IOException {
        List<String[]> sessions = new ArrayList<>();
        for (Path page : pages()) {
            for (Matcher session = SESSION.matcher(Files.readString(page)); session.find(); ) {
                sessions.add(new String[] {session.group(1), session.group(2)});
            }
        }
        return sessions;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("sessions")
    void theOutputShownIsReal(String command, String shown) {
        String[] words = WORD.matcher(command)
                .results()
                .map(word -> word.group().replaceAll("^'|'$", ""))
                .map(word ->
                        word.startsWith("samples/") ? Run.ROOT.resolve(word).toString() : word)
                .toArray(String[]::new);

        assertThat(Run.of(words).out().lines())
                .containsSubsequence(
                        shown.lines().filter(line -> !line.equals("...")).toList());
    }
}
