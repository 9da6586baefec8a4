package dev.servicescope.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Source;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogFormatsTest {
    private static final Capture CLEAN = Captures.read(MadeUpLog.threadtime());

    private static Arguments form(String format, String time, String layout) {
        return Arguments.of(format, time, MadeUpLog.eachLine(layout));
    }

    static Stream<Arguments> forms() {
        String day = "08-15 08:01:01.689";
        String dated = "2023-" + day;
        String threadtime = "logcat-threadtime";
        String rest = " %2$5d %3$5d %4$c %5$-8s: %6$s";
        String studio = "2023-%1$s %2$5d-%3$-5d %5$-23s com.shop                             %4$c  %6$s";
        String longHeader = " %2$5d:%3$5d %4$c/%5$-8s ]\n%6$s";
        return Stream.of(
                form(threadtime, day, "%1$s123" + rest),
                form(threadtime, day, "%1$s123456" + rest),
                form(threadtime, dated, "2023-%1$s" + rest),
                form(threadtime, day, "%1$s +0200" + rest),
                form(threadtime, dated, "2023-%1$s -0730 10099" + rest),
                form(threadtime, day, "%1$s  root" + rest),
                form(threadtime, day, "%1$s u0_a99" + rest),
                form(threadtime, day, "%1$s  1000:" + rest),
                form(threadtime, dated, "%7$19d.689000000  1000" + rest),
                form(threadtime, "1.689", "%8$6d.689" + rest),
                form(threadtime, day, "\033[38;5;196m%1$s" + rest + "\033[0m"),
                form(threadtime, dated, "2023/08/15 08:01:%8$02d.689 %2$d %3$d %4$c %5$s: %6$s"),
                form(threadtime, day, "2024-01-01T00:00:00.1234567Z %1$s" + rest),
                form("logcat-time", day, "%1$s %4$c/%5$-8s(%2$5d): %6$s"),
                form("logcat-time", day, "%1$s %4$c/%5$-8s( root:%2$5d): %6$s"),
                form("logcat-time", day, "%1$s: %4$c/%5$s(%2$d): %6$s"),
                form("logcat-brief", null, "%4$c/%5$-8s(%2$5d): %6$s"),
                form("logcat-brief", null, "%4$c/%5$-8s(10099:%2$5d): %6$s"),
                form("logcat-brief", null, "[  +12 ms] %4$c/%5$-8s(%2$5d): %6$s"),
                form("logcat-process", null, "%4$c(%2$5d) %6$s  (%5$s)"),
                form("logcat-process", null, "%4$c( 1000:%2$5d) %6$s  (%5$s)"),
                form("logcat-tag", null, "%4$c/%5$-8s: %6$s"),
                form("studio-old", day, "%1$s %2$d-%3$d/? %4$c/%5$s: %6$s"),
                form("studio-old", day, "%1$s    %2$d-%3$d/com.shop %4$c/%5$s﹕ %6$s"),
                form("studio", dated, studio),
                form("logcat-tag", null, "%4$c %5$-8s: %6$s"),
                form(threadtime, null, rest),
                form(threadtime, day, ",%1$s" + rest),
                Arguments.of(
                        "visual-studio", day, MadeUpLog.print("%1$s\tAcme One\t%4$c\t%2$d\t%5$s\t%6$s", "%6$s", "")),
                Arguments.of("studio", dated, MadeUpLog.print(studio, " ".repeat(100) + "%6$s", "")),
                Arguments.of("studio", dated, MadeUpLog.print(studio, "%6$s", "")),
                Arguments.of(
                        "studio-old",
                        dated,
                        MadeUpLog.print("2023-%1$s %2$d-%3$d/com.shop %4$c/%5$s: %6$s", "    %6$s", "")),
                Arguments.of("logcat-long", day, MadeUpLog.print("[ %1$s" + longHeader, "%6$s", "\n")),
                Arguments.of("logcat-long", day, MadeUpLog.print("[ %1$s  root:" + longHeader, "%6$s", "\n")),
                Arguments.of(
                        "logcat-long", day, MadeUpLog.print("[ %1$s %2$5d:0x%3$x %4$c/%5$s ]\n%6$s", "%6$s", "\n")));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("forms")
    void everyFormatGivesTheSameMessagesAndEvidence(String format, String firstTime, String log) {
        Capture capture = Captures.read(log);

        assertThat(capture.sources().get(0).format()).isEqualTo(format);
        assertThat(capture.sources().get(0).unrecognisedLines()).isZero();
        assertThat(capture.evidence().get(0).time().text()).isEqualTo(firstTime);
        assertThat(messages(capture)).isEqualTo(messages(CLEAN));
        assertThat(kinds(capture)).isEqualTo(kinds(CLEAN)).hasSize(5);
        if (!format.equals("logcat-tag")) {
            assertThat(capture.evidence())
                    .extracting(each -> each.origin().writerPid())
                    .containsExactly(1000, 2054, 1000, 2054, 1000);
        }
    }

    private static List<String> messages(Capture capture) {
        return Captures.lines(capture).stream()
                .filter(line -> line.header() != null && !line.message().isEmpty())
                .map(line -> line.header().level() + " " + line.header().tag() + ": " + line.message())
                .toList();
    }

    private static List<String> kinds(Capture capture) {
        return capture.evidence().stream()
                .map(each -> each.getClass().getSimpleName())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"%4$c(%2$5d:%3$5d) %6$s", "%6$s"})
    void formatsWithoutTagsStillShowTheIncidents(String layout) {
        assertThat(kinds(Captures.read(MadeUpLog.eachLine(layout)))).contains("AnrReport", "ThrownException");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            D/Android: [Some Name](10841): hello                                  | Android: [Some Name] | 10841 | hello
            08-15 08:01:01.689 E/Shop: at run(12): failed                         | Shop                 | -1    | at run(12): failed
            08-15 08:01:01.689  7  8 I a:b c: hello: there                        | a:b c                | 7     | hello: there
            08-15 08:01:01.689: ERROR/Shop(77): hello                             | Shop                 | 77    | hello
            2023/08/15 08:01:01.689 77 78 Warn Unity hello there                  | Unity                | 77    | hello there
            2023-08-15 08:01:01.689 77-78 My Tag   com.shop   W  I  said          | My Tag               | 77    | I  said
            2023-08-15 08:01:01.689 77-78 Shop com.shop W hello                   | Shop                 | 77    | hello
            """)
    void readsOddPrefixes(String text, String tag, int pid, String message) {
        Line line = Captures.lines(Captures.read(text + "\n")).get(0);

        assertThat(List.of(line.header().tag(), line.header().pid(), line.message()))
                .containsExactly(tag, pid, message);
    }

    @Test
    void descriptiveEventsLoseTheirLabelsAndUnits() {
        String prefix = "08-15 08:01:01.689 1000 1020 I am_schedule_service_restart: ";

        Captures.assertSameEvidence(
                Captures.read(prefix + "[User=0,Component Name=com.shop/.Sync,Time=1.5s]"),
                Captures.read(prefix + "[0,com.shop/.Sync,1500]"));
    }

    @Test
    void aStackIsFollowedPastOtherThreadsLines() {
        String noise = "08-15 08:01:03.689  2054  2061 W System.err: \tat other.Thread.run(Thread.java:1)\n";
        String log = MadeUpLog.threadtime().replace("1700)\n", "1700)\n" + noise);

        Captures.assertSameEvidence(Captures.read(log), CLEAN);
    }

    @Test
    void aThreadDumpDirectlyUnderALogLineIsNoPartOfIt() {
        Capture capture = Captures.read(Captures.death("08-15 08:01:01.689", 7) + "\"main\" prio=5 tid=1 Native\n");

        assertThat(Captures.lines(capture).get(1).header()).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "08-15 08:01:01.689 1 2 I ActivityManager: Process a.b (pid 7) has died",
                "08:01:01.689 1-2/? D/Shop: idle"
            })
    void aBareReportDirectlyUnderALogLineIsRead(String above) {
        for (MadeUpLog.Entry pasted : MadeUpLog.ENTRIES.subList(2, 5)) {
            assertThat(Captures.read(above + "\n" + pasted.message()).evidence())
                    .as(pasted.tag())
                    .filteredOn(each -> each.quote().line() > 1)
                    .hasSize(1);
        }
    }

    @Test
    void linesThatAreNotUnderstoodAreCountedAndKept() {
        Source source = Captures.read("My log\nfrom Tuesday\n\n" + MadeUpLog.threadtime())
                .sources()
                .get(0);

        assertThat(source.unrecognisedLines()).isEqualTo(2);
        assertThat(source.text(1)).isEqualTo("from Tuesday");
    }
}
