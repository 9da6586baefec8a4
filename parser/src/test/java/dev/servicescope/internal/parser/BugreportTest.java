package dev.servicescope.internal.parser;

import static dev.servicescope.internal.parser.Captures.death;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Source;
import org.junit.jupiter.api.Test;

class BugreportTest {
    private static final String MAIN = """
            ========================================================
            == dumpstate: 2023-08-15 08:05:00
            ========================================================
            Build fingerprint: 'acme/one/one:13/TQ3A.230805.001/1:user/release-keys'

            ------ SYSTEM LOG (logcat -v threadtime -v uid -d *:v) ------
            """ + death("08-15 08:01:00.000", 2) + """
            ------ 0.100s was the duration of 'SYSTEM LOG' ------
            ------ SHOW MAP 77 (/system/bin/logcat) (showmap -q 77) ------
            """ + death("08-15 08:02:00.000", 99)
            + """
            ------ DUMPSYS (/system/bin/dumpsys) ------
            DUMP OF SERVICE wifi:
            FATAL EXCEPTION: main
            ------ SYSTEM LOG (logcat -v threadtime -T 2023-08-15 08:00:00.000 -d *:v) ------
            """ + death("08-15 08:01:00.000", 2) + death("08-15 08:05:30.000", 3);

    private static final byte[] ZIP = Captures.zip(
            "version.txt",
            "2.0",
            "FS/data/tombstones/tombstone_00",
            death("03-01 08:00:00.000", 98),
            "bugreport-one.txt",
            MAIN,
            "FS/data/anr/anr_2023-08-15-08-01-22-000",
            ResavedFormsTest.DUMP,
            "FS/data/misc/logd/logcat.01",
            death("08-15 07:00:00.000123", 1) + death("08-15 08:01:00.000123", 2));

    @Test
    void onlyLogSectionsHoldLogLines() {
        Capture capture = Captures.read(MAIN);

        assertThat(Captures.deaths(capture)).containsExactly(2, 3);
        assertThat(capture.evidence()).hasSize(2);
        assertThat(capture.device().apiLevel()).isEqualTo(33);
        assertThat(Captures.lines(capture).stream().map(Line::section).distinct())
                .containsExactly(null, "SYSTEM LOG", "SHOW MAP 77", "DUMPSYS", "DUMP OF SERVICE wifi");
    }

    @Test
    void dumpTextIsTimedByTheReportsStart() {
        assertThat(Captures.lines(Captures.read(MAIN)).get(12).time().text()).isEqualTo("2023-08-15 08:05:00.000");
    }

    @Test
    void storedAnrsAndPersistentLogsJoinTheMainText() {
        Capture capture = Captures.read(ZIP);

        assertThat(capture.sources())
                .extracting(Source::name, Source::format)
                .containsExactly(
                        tuple("a!bugreport-one.txt", "bugreport"),
                        tuple("a!FS/data/anr/anr_2023-08-15-08-01-22-000", "thread-dump"),
                        tuple("a!FS/data/misc/logd/logcat.01", "logcat-threadtime"));
        assertThat(Captures.times(capture))
                .containsExactly(
                        "2023-08-15 07:00:00.000",
                        "2023-08-15 08:01:00.000",
                        "2023-08-15 08:01:22.000",
                        "2023-08-15 08:05:30.000");
    }

    @Test
    void keepingEveryTextForSearchChangesNoResult() {
        Capture plain = Captures.read(ZIP);

        Capture searchable = Captures.read(ReadOptions.defaults().withEveryText(), ZIP);

        assertThat(searchable.sources()).hasSize(5);
        assertThat(searchable.sources().get(1).line(0).message()).contains("pid 98");
        assertThat(searchable.evidence()).isEqualTo(plain.evidence());
        assertThat(searchable.clock().start()).isEqualTo(plain.clock().start());
    }

    @Test
    void theUsersApiLevelWins() {
        ReadOptions options = new ReadOptions(30, null, null, false, null, 1, text -> {});

        assertThat(Captures.read(options, ZIP).device().apiLevel()).isEqualTo(30);
    }

    @Test
    void filesOfTwoDevicesGetAWarning() {
        assertThat(Captures.read(MAIN, MAIN.replace("acme/one", "acme/two")).warnings())
                .singleElement()
                .asString()
                .startsWith("b: comes from another device");
    }
}
