package dev.servicescope.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up logs, as tools leave them. */
class RepairedFormsTest {
    private static final String LOG = MadeUpLog.threadtime();
    private static final String DUMP = ResavedFormsTest.DUMP;
    private static final String BLOCK = """
            ANR in com.shop
            PID: 2054
            Reason: executing service com.shop/.Sync
            Frozen: true
            Load: 1.0 / 2.0 / 3.0
            CPU usage from 5000ms to 0ms ago:
              31% 2054/com.shop: 12% user + 19% kernel
            40% TOTAL: 20% user + 20% kernel
            """;

    private static String prefixed(String text, String prefix) {
        List<String> lines = text.lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(at -> prefix.replace("{n}", String.valueOf(at + 1)) + lines.get(at) + "\n")
                .collect(Collectors.joining());
    }

    private static String folded(String text, int width) {
        return text.replaceAll("(.{" + width + "})(?=.)", "$1\n");
    }

    private static String mailed(String text, int width) {
        return text.replaceAll("(?m)(?=.{" + (width + 1) + "})(.{1," + width + "}) ", "$1\n");
    }

    private static Capture assertReadsAs(String clean, String damaged) {
        Capture capture = Captures.read(damaged);
        Captures.assertSameEvidence(capture, Captures.read(clean));
        List<String> lines = damaged.lines().toList();
        for (Evidence evidence : capture.evidence()) {
            Quote quote = evidence.quote();
            assertThat(lines.get(quote.line() - 1)).contains(quote.text());
        }
        assertThat(capture.unread()).isEmpty();
        return capture;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{n}:",
                "logs/run 2.txt:{n}:",
                "     {n}\t",
                "10:00:01  ",
                "ui\tRun tests\t2026-03-02T10:00:01.{n}Z ",
                "2026-03-02T10:00:01.123+0200 [QUIET] [system.out] ",
                "emulator-1  | ",
                "Mar  2 10:00:01 ci-7 adb[4411]: ",
                "[  +{n} ms] ",
                "stdout ",
                "+"
            })
    void aPrefixIsTakenOffWithoutAWarning(String prefix) {
        assertThat(assertReadsAs(LOG, prefixed(LOG, prefix)).warnings()).isEmpty();
        assertThat(assertReadsAs(DUMP, prefixed(DUMP, prefix)).warnings()).isEmpty();
    }

    @Test
    void aClockInWholeSecondsBeforeALogWithoutTimesIsNotTheDevices() {
        String brief = MadeUpLog.eachLine("%4$c/%5$s(%2$5d): %6$s");

        assertReadsAs(brief, prefixed(brief, "10:00:01  "));
    }

    @Test
    void aLogInTheMiddleOfALongJobIsFound() {
        String noise = "> Task :app:compile\n".repeat(5_000);

        Capture capture = Captures.read(
                prefixed(noise + LOG + "--------- beginning of main\n" + noise.substring(20_000), "job | "));

        Captures.assertSameEvidence(capture, Captures.read(LOG));
    }

    @ParameterizedTest
    @ValueSource(ints = {44, 80, 100})
    void wrappingIsUndoneAndNamed(int width) {
        assertThat(assertReadsAs(LOG, folded(LOG, width)).warnings())
                .singleElement()
                .asString()
                .contains("wrapped at about " + width);
    }

    @Test
    void wrappingInsideStudiosWideHeaderIsUndone() {
        String studio =
                MadeUpLog.print("2023-%1$s %2$5d-%3$-5d %5$-23s %5$-36.0s %4$c  %6$s", " ".repeat(100) + "%6$s", "");

        assertReadsAs(studio, folded(studio, 80));
    }

    @Test
    void wrappingIsUndoneBeforeOrAfterAPrefix() {
        assertReadsAs(LOG, folded(prefixed(LOG, "run.txt:{n}:"), 90));
        assertReadsAs(LOG, prefixed(folded(LOG, 90), "{n}:"));
        assertReadsAs(LOG, prefixed(mailed(LOG, 110), "> "));
    }

    @Test
    void searchSeesEveryLineAsTheFileHasIt() {
        String damaged = folded(prefixed(LOG, "{n}:"), 80);

        Source source = Captures.read(damaged).sources().get(0);

        assertThat(IntStream.range(0, source.lineCount()).mapToObj(source::text))
                .containsExactlyElementsOf(damaged.lines().toList());
    }

    @Test
    void lostAndSpelledLineBreaksArePutBack() {
        assertThat(assertReadsAs(LOG, LOG.replace('\n', ' ')).warnings())
                .singleElement()
                .asString()
                .contains("line breaks");
        assertReadsAs(LOG, LOG.replace("\n", "<br>"));
        assertReadsAs(LOG, "'" + LOG.replace("\n", "\\n").replace("\t", "\\t") + "'");
    }

    @Test
    void aLogListedNewestFirstIsReadFromTheEnd() {
        List<String> lines = new ArrayList<>(LOG.lines().toList());
        Collections.reverse(lines);
        List<String> entries = new ArrayList<>(
                List.of(MadeUpLog.print("%1$s %2$5d %3$5d %4$c %5$-8s: %6$s", "%1$s %2$5d %3$5d %4$c %5$-8s: %6$s", "~")
                        .split("~")));
        Collections.reverse(entries);

        assertThat(assertReadsAs(LOG, String.join("\n", lines)).warnings())
                .singleElement()
                .asString()
                .contains("newest");
        assertReadsAs(LOG, String.join("", entries));
    }

    @Test
    void aHangingIndentIsToldFromStudiosOwn() {
        String studio = MadeUpLog.print("2023-%1$s %2$d-%3$d/com.shop %4$c/%5$s: %6$s", "    %6$s", "");
        String hanging = studio.replaceAll("(?m)^(?=.{91})(.{1,90}) ", "$1\n    ");

        assertThat(assertReadsAs(studio, hanging).warnings())
                .singleElement()
                .asString()
                .contains("wrapped");
        assertThat(Captures.read(studio).warnings()).isEmpty();
    }

    @Test
    void anAnrsBlockIsReadInOneLineAndInATable() {
        assertReadsAs(BLOCK, BLOCK.replace('\n', ' '));
        assertReadsAs(BLOCK, "We got this: " + BLOCK.replace('\n', ' '));
        assertReadsAs(BLOCK, BLOCK.replaceAll("(?m)^(.+)$", "| $1 |"));
    }

    @Test
    void textWithNoTimesIsReversedWhenItsTitlesStandBelow() {
        for (String text : List.of(BLOCK, DUMP)) {
            List<String> lines = new ArrayList<>(text.lines().toList());
            Collections.reverse(lines);

            assertThat(assertReadsAs(text, String.join("\n", lines)).warnings())
                    .singleElement()
                    .asString()
                    .contains("newest");
        }
    }

    @Test
    void aDumpThatIsCutAfterAThreadsHeaderIsNotReversed() {
        String cut =
                "  at com.shop.Cart.add(Cart.kt:3)\n  at com.shop.Cart.fill(Cart.kt:9)\n\n\"io\" prio=5 tid=9 Native\n";

        assertThat(Captures.read(cut).warnings()).noneMatch(warning -> warning.contains("newest"));
    }

    @Test
    void respelledCharactersArePutBack() {
        assertReadsAs(DUMP, DUMP.replace("\"main\"", "\u201cmain\u201d"));
        assertReadsAs(DUMP, DUMP.replace(".", ".\u200b"));
        assertReadsAs(DUMP, DUMP.replaceAll("[<>|]", "\\\\$0"));
        assertReadsAs(LOG, LOG.replace("\t", "^I").replace("\n", "^M$\n"));
        assertReadsAs(LOG, LOG.replace("\t", "#011"));
    }

    @Test
    void aPrintedListOfLinesIsRead() {
        assertReadsAs(LOG, "['" + LOG.strip().replace("\t", "\\t").replace("\n", "\\n', '") + "']");
    }

    @Test
    void doubledLinesAreReadOnce() {
        assertThat(assertReadsAs(LOG, LOG.replaceAll(".+\n", "$0$0")).warnings())
                .singleElement()
                .asString()
                .contains("twice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\u2026"})
    void linesThatWereCutOffForbidAnAllClear(String mark) {
        Capture capture = Captures.read(LOG.replaceAll("(?m)^(.{80}).+$", "$1" + mark));

        assertThat(capture.unread()).anySatisfy(unread -> {
            assertThat(unread.why()).contains("cut off at " + (80 + mark.length()) + " columns");
            assertThat(unread.quote().line()).isEqualTo(1);
        });
    }

    @Test
    void aTableIsReadByItsHeadings() {
        assertReadsAs(
                LOG, "Level;Time;PID;TID;Tag;Message\n" + MadeUpLog.eachLine("%4$c;%1$s;%2$,d;%3$d;%5$s;\"%6$s\""));
        assertReadsAs(LOG, "time,pid,tid,level,tag,message\n" + MadeUpLog.eachLine("%1$s,%2$d,%3$d,%4$c,%5$s,%6$s"));
        assertReadsAs(LOG, LOG.replaceAll("(?m)^(.+)$", "<tr><td>$1</td></tr>"));
    }

    @Test
    void jsonRecordsAndStringsAreRead() {
        String escaped = LOG.replace("\t", "\\t").replace("é", "\\u00e9");

        assertReadsAs(LOG, "{\"log\": \"" + escaped.replace("\n", "\\n") + "\"}");
        assertReadsAs(LOG, escaped.replaceAll("(?m)^(.+)$", "{\"log\":\"$1\\\\n\",\"stream\":\"stdout\"}"));
        assertReadsAs(
                LOG,
                MadeUpLog.eachLine(
                                "{\"time\":\"%1$s\",\"pid\":%2$d,\"tid\":%3$d,\"level\":\"%4$c\",\"tag\":\"%5$s\",\"msg\":\"%6$s\"}")
                        .replace("\t", "\\t"));
    }

    @Test
    void theSourceOfAnEmailIsDecoded() {
        String mail = LOG.replace("é", "=C3=A9").replaceAll("(.{75})(?=.)", "$1=\n");

        assertReadsAs(LOG, mail);
    }
}
