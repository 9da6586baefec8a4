package dev.servicescope.internal.parser;

import static dev.servicescope.internal.parser.Captures.death;
import static dev.servicescope.internal.parser.Captures.deathEvent;
import static dev.servicescope.internal.parser.Captures.deaths;
import static dev.servicescope.internal.parser.Captures.read;
import static dev.servicescope.internal.parser.Captures.times;
import static dev.servicescope.internal.parser.Captures.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Reboot;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OneClockTest {
    private static final String NEW_YEAR = death("12-31 23:59:59.000", 1) + death("01-01 00:00:01.000", 2);
    private static final String REPORT = "== dumpstate: 2024-01-01 00:05:00\n";
    private static final String SYSTEM_LOG = "------ SYSTEM LOG (logcat -v threadtime -d *:v) ------\n";

    private static long millisBetween(Capture capture, int earlier, int later) {
        return capture.evidence()
                .get(later)
                .time()
                .millisSince(capture.evidence().get(earlier).time());
    }

    @Test
    void newYearIsTwoSecondsLater() {
        assertThat(millisBetween(read(NEW_YEAR), 0, 1)).isEqualTo(2_000);
        assertThat(times(read(NEW_YEAR))).containsExactly("12-31 23:59:59.000", "01-01 00:00:01.000");
    }

    @Test
    void newYearBetweenFilesInEitherOrder() {
        assertThat(deaths(read(death("01-01 00:00:01.000", 2), death("12-31 23:59:59.000", 1))))
                .containsExactly(1, 2);
    }

    @Test
    void theYearComesFromTheUserOrTheBugreport() {
        assertThat(times(read(Captures.given(2019, null), utf8(NEW_YEAR))))
                .containsExactly("2019-12-31 23:59:59.000", "2020-01-01 00:00:01.000");
        assertThat(times(read(REPORT + SYSTEM_LOG + NEW_YEAR)))
                .containsExactly("2023-12-31 23:59:59.000", "2024-01-01 00:00:01.000");
    }

    @Test
    void februaryHasALeapDayOnlyWhenTheLogShowsOne() {
        assertThat(millisBetween(read(death("02-28 23:59:59.000", 1) + death("03-01 00:00:01.000", 2)), 0, 1))
                .isEqualTo(2_000);
        assertThat(times(read(death("02-29 10:00:00.000", 1)))).containsExactly("02-29 10:00:00.000");
    }

    @Test
    void midnightInALogWithoutDates() {
        String log = (death("23:59:59.000", 1) + death("00:00:01.000", 2));

        assertThat(millisBetween(read(log), 0, 1)).isEqualTo(2_000);
    }

    @Test
    void epochStampsAreShownInTheDevicesZone() {
        String log = death("1692086461.689", 1);
        String properties =
                REPORT + "------ SYSTEM PROPERTIES (getprop) ------\n[persist.sys.timezone]: [Asia/Tokyo]\n";

        assertThat(times(read(log, properties))).containsExactly("2023-08-15 17:01:01.689");
        assertThat(times(read(Captures.given(null, ZoneId.of("Europe/Paris")), utf8(log), utf8(properties))))
                .containsExactly("2023-08-15 10:01:01.689");
        assertThat(read(log).warnings()).singleElement().asString().contains("UTC", "--zone");
    }

    @Test
    void aLogPrintedInAnotherZoneIsBroughtToTheDevices() {
        byte[] log = utf8(death("2023-08-15 08:00:00.000 +0000", 1));

        assertThat(times(read(Captures.given(null, ZoneId.of("Europe/Paris")), log)))
                .containsExactly("2023-08-15 10:00:00.000");
        assertThat(read(death("08-15 08:00:00.000 +0530", 1)).device().zone()).isEqualTo(ZoneId.of("+05:30"));
    }

    @Test
    void aCopyOfAFileWithoutTimesIsReadOnce() {
        String log = MadeUpLog.eachLine("%4$c/%5$s(%2$5d): %6$s");

        Capture capture = read(ReadOptions.defaults(), utf8(log), Captures.zip("log", log));

        assertThat(capture.evidence()).isEqualTo(read(log).evidence());
        assertThat(capture.warnings()).containsExactly("b!log: the same as a, so it is read once");
    }

    @Test
    void buffersAndFilesAreMergedByTime() {
        String system = death("08-15 08:00:00.000", 1) + death("08-15 08:10:00.000", 3);
        String events = deathEvent("08-15 08:05:00.000", 2) + deathEvent("08-15 08:15:00.000", 4);

        assertThat(deaths(read(system, events))).containsExactly(1, 2, 3, 4);
        assertThat(deaths(read(system + events))).containsExactly(1, 2, 3, 4);
        assertThat(deaths(read(system + "--------- beginning of crash\n" + death("08-15 08:05:00.000", 2))))
                .containsExactly(1, 2, 3);
    }

    @Test
    void linesThatAppearTwiceCountOnce() {
        String log = MadeUpLog.threadtime();
        String tail = log.substring(log.indexOf("08-15 08:01:22.689  1000  1020 E ActivityManager: Load"));
        String brief = death("08-15 08:00:00.000", 1) + death("08-15 08:00:01.000", 2);

        Captures.assertSameEvidence(read(log + log), read(log));
        Captures.assertSameEvidence(read(tail, log), read(log));
        Captures.assertSameEvidence(read(log, MadeUpLog.eachLine("%1$s123 1000 %2$d %3$d %4$c %5$s: %6$s")), read(log));
        assertThat(deaths(read(brief + brief))).containsExactly(1, 2);
    }

    @Test
    void aLineLoggedTwiceInOneMillisecondStaysTwoLines() {
        String twice = death("08-15 08:00:00.000", 1).repeat(2);

        assertThat(deaths(read(twice, "Again:\n" + twice))).containsExactly(1, 1);
    }

    @Test
    void aClockSetBackKeepsTheOrderOfTheFile() {
        Capture capture = read(death("08-15 08:00:00.000", 1)
                + death("08-15 09:00:00.000", 2)
                + death("08-15 08:30:00.000", 3)
                + death("08-15 08:30:05.000", 4));

        assertThat(deaths(capture)).containsExactly(1, 2, 3, 4);
        assertThat(times(capture).get(1)).isEqualTo("08-15 09:00:00.000");
        assertThat(millisBetween(capture, 2, 3)).isEqualTo(5_000);
        assertThat(capture.warnings()).singleElement().asString().contains("clock goes back", "line 3");
        assertThat(capture.clock().parse("08-15 09:00:00"))
                .isEqualTo(capture.evidence().get(1).time());
        assertThat(capture.clock().at(capture.evidence().get(0).time().micros()))
                .isEqualTo(capture.evidence().get(0).time());
    }

    @Test
    void twoBuffersStayInStepAcrossAJump() {
        String system = death("08-15 09:00:00.000", 1)
                + death("08-15 09:00:20.000", 3)
                + death("08-15 08:00:21.000", 4)
                + death("08-15 08:00:40.000", 6);
        String events = deathEvent("08-15 09:00:10.000", 2) + deathEvent("08-15 08:00:30.000", 5);

        assertThat(deaths(read(system, events))).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01-01 00:00:00.036", "12-20 10:00:00.000", "06-01 10:00:00.000"})
    void aStrayStampMovesNothingElse(String stray) {
        Capture capture = read(death("12-09 06:00:00.000", 1) + death(stray, 2) + death("12-09 06:00:03.000", 3));

        assertThat(deaths(capture)).containsExactly(1, 2, 3);
        assertThat(millisBetween(capture, 0, 2)).isEqualTo(3_000);
        assertThat(capture.clock().end().text()).isEqualTo("12-09 06:00:03.000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"08-15", "12-09", "03-01"})
    void aLogMayBeginOrEndWithAnUnsetClock(String day) {
        String set = death(day + " 08:00:00.000", 2);

        assertThat(deaths(read(death("01-01 00:00:05.000", 1) + set))).containsExactly(1, 2);
        assertThat(deaths(read(set + "--------- beginning of main\n" + death("01-01 00:00:05.000", 3))))
                .containsExactly(2, 3);
    }

    @Test
    void thePreviousBootComesFirstWhateverItsClockSaid() {
        Capture capture = read(REPORT + SYSTEM_LOG + death("01-01 00:01:00.000", 2)
                + "------ LAST LOGCAT (logcat -L -b all -d *:v) ------\n" + death("01-01 00:03:00.000", 1));

        assertThat(deaths(capture)).containsExactly(1, 2);
        assertThat(capture.evidence().get(1)).isInstanceOf(Reboot.class);
    }

    @Test
    void aLogWithoutTimesKeepsItsOrderAndShowsNone() {
        Capture capture = read(MadeUpLog.eachLine("%4$c/%5$s(%2$5d): %6$s"));

        assertThat(times(capture)).containsOnlyNulls();
        assertThat(capture.evidence()).extracting(each -> each.quote().line()).isSorted();
        assertThat(capture.linesOf(
                        1000, capture.clock().start(), capture.clock().end(), 99))
                .hasSize(9);
    }

    @Test
    void aFullDateFallsAmongLinesThatHaveNoYear() {
        Capture capture = read(death("08-15 08:00:00.000", 1));

        Moment dump = capture.clock().ofLocal(LocalDateTime.parse("2023-08-15T08:00:02"));

        assertThat(dump.millisSince(capture.clock().start())).isEqualTo(2_000);
        assertThat(dump.text()).isEqualTo("2023-08-15 08:00:02.000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2023-08-15 08:01:22.689", "2023-08-15T08:01:22,689", "08-15 08:01:22.689", "8:01:22.689"})
    void typedTimesNeedNoMorePartsThanTheUserKnows(String typed) {
        Clock clock = read(MadeUpLog.threadtime()).clock();

        assertThat(clock.parse(typed).millisSince(clock.start())).isEqualTo(21_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "noon", "13-40 08:00", "25:00", "12"})
    void aBadTimeShowsTheAcceptedForms(String typed) {
        Clock clock = read(MadeUpLog.threadtime()).clock();

        assertThatThrownBy(() -> clock.parse(typed))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("08-15 08:01:16");
    }

    @Test
    void linesOfAProcessComeOnceAndInOrder() {
        Capture capture =
                read(MadeUpLog.threadtime(), MadeUpLog.print("%1$s %2$d-%3$d/? %4$c/%5$s: %6$s", "    %6$s", ""));
        Clock clock = capture.clock();

        assertThat(capture.linesOf(2054, clock.parse("08:01:03"), clock.end(), 99))
                .hasSize(9);
        assertThat(capture.linesOf(2054, clock.start(), clock.end(), 2))
                .extracting(line -> line.header().tag())
                .containsExactly("Shop", "System.err");
    }
}
