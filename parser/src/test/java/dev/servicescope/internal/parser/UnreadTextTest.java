package dev.servicescope.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Unread;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnreadTextTest {
    private static final String QUIET =
            Captures.death("08-15 08:01:01.689", 7) + Captures.death("08-15 08:01:02.689", 8);
    private static final String HEADER = "08-15 08:01:03.689  1000  1020 ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<<ANR in com.shop>>, said the viewer",
                "kind=fatal|text=FATAL%20EXCEPTION",
                "x|Unable to create service com.shop.Sync|y",
                HEADER + "E VendorAnr: ANR in com.shop",
                HEADER + "E VendorAnr: Reason: executing service com.shop/.Sync",
                HEADER + "I am_anr  : [0,21",
                HEADER + "E AndroidRuntime: FATAL EXCEPTION: main",
                HEADER + "D Shop: last exit: process=com.shop reason=6 (ANR) status=0"
            })
    void aFailureThatNoReaderUnderstoodIsListedWithItsLine(String line) {
        Capture capture = Captures.read(QUIET + line + "\n");

        assertThat(capture.unread()).singleElement().satisfies(unread -> {
            assertThat(unread.failure()).isTrue();
            assertThat(unread.quote().line()).isEqualTo(3);
            assertThat(capture.warnings()).contains(unread.why());
        });
    }

    @Test
    void aWordingThatIsCutInTwoIsStillSeen() {
        String cut = """
                A remark that is far longer than the lines below it, so that no width explains their break.
                x did not then ca
                ll Service.startForeground
                """;

        assertThat(Captures.read(QUIET + cut).unread())
                .extracting(unread -> unread.quote().line())
                .containsExactly(4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SyncTest > survivesForegroundServiceStartNotAllowedException PASSED",
                HEADER + "D Shop: Starting FGS with a new notification",
                HEADER + "W Shop: executing service call 7",
                HEADER + "W InputDispatcher: Waiting because no window has focus",
                HEADER + "W art: Failed resolution of: Landroid/app/ForegroundServiceStartNotAllowedException;",
                "Title: ANR in com.shop when I sync",
                "It says Unable to create service com.shop.Sync"
            })
    void everydayWordsAndMentionsOfWhatWasReadAreNot(String line) {
        assertThat(Captures.read(line + "\n" + MadeUpLog.threadtime()).unread()).isEmpty();
    }

    @Test
    void aFailureThatWasReadDoesNotCoverAnother() {
        Capture capture = Captures.read("x|Unable to create service com.shop.Other|y\n" + MadeUpLog.threadtime());

        assertThat(capture.unread()).extracting(Unread::failure).containsExactly(true);
    }

    @Test
    void aFileInWhichNothingIsRecognisedIsCheckedBesideTheOthers() {
        Capture capture = Captures.read(Captures.zip("log", QUIET, "other", "7|FATAL EXCEPTION|main\n"));

        assertThat(capture.unread())
                .extracting(unread -> unread.quote().source())
                .containsExactly("a!other");
    }

    @Test
    void aLogThatIsMostlyForeignSaysSo() {
        Capture capture = Captures.read("0401|7|some words\n".repeat(30) + QUIET);

        assertThat(capture.unread())
                .extracting(Unread::why)
                .containsExactly("a: 30 of its 32 lines were not understood, from line 1");
    }

    @Test
    void aCrashWithoutItsFirstLinesCannotBeJudged() {
        Capture capture = Captures.read(QUIET + HEADER + "E AndroidRuntime: \tat com.shop.Sync.onCreate(Sync.kt:41)\n");

        assertThat(capture.unread())
                .singleElement()
                .extracting(Unread::why)
                .asString()
                .contains("line 3 has lost its first lines");
    }
}
