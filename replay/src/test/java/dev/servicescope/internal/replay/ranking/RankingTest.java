package dev.servicescope.internal.replay.ranking;

import static dev.servicescope.internal.replay.finding.Finding.Severity.ERROR;
import static dev.servicescope.internal.replay.finding.Finding.Severity.INFO;
import static dev.servicescope.internal.replay.finding.Finding.Severity.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.Analysis;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RankingTest {
    private final StringBuilder log = new StringBuilder();
    private final List<Input> inputs = new ArrayList<>();
    private int minute = 10;

    @Test
    void anInstalledAppComesBeforeAPreinstalledOneAndAKnownCauseBeforeAnUnknownOne() {
        crash("com.google.android.gms");
        bareAnr("com.news");
        crash("com.shop");

        assertThat(ranked(null).shown())
                .extracting(FindingGroup::app)
                .containsExactly("com.shop", "com.news", "com.google.android.gms");
    }

    @Test
    void theAppThatTheUserNamedComesBeforeGraverFindings() {
        crash("com.shop");
        leak("com.news");

        assertThat(ranked(null).shown())
                .extracting(group -> group.example().severity())
                .containsExactly(ERROR, WARNING);
        assertThat(ranked("com.news").shown()).extracting(FindingGroup::app).containsExactly("com.news", "com.shop");
    }

    @Test
    void anAnrFileFromBeforeTheLogComesAfterWhatTheLogShows() {
        bareAnr("com.shop");
        inputs.add(input("anr.txt", """
                Subject: executing service com.news/.Sync

                ----- pid 900 at 2025-08-14 07:00:00.000 -----
                Cmd line: com.news

                "main" prio=5 tid=1 Sleeping
                  at java.lang.Thread.sleep(Native method)
                  at com.news.Sync.onCreate(Sync.kt:9)
                  at android.os.Looper.loop(Looper.java:294)
                """));

        assertThat(ranked(null).shown()).extracting(FindingGroup::app).containsExactly("com.shop", "com.news");
    }

    @Test
    void amongEqualsTheMoreFrequentComesFirst() {
        crash("com.news");
        leak("com.mail");
        leak("com.shop");
        leak("com.shop");

        assertThat(ranked(null).shown())
                .extracting(FindingGroup::app)
                .containsExactly("com.news", "com.shop", "com.mail");
    }

    @Test
    void notesAboutOtherAppsThanTheFailingOneAreFolded() {
        refusal("com.news");
        refusal("com.android.vending");
        refusal("com.shop");
        crash("com.shop");

        Ranking ranking = ranked(null);

        assertThat(ranking.shown())
                .extracting(group -> group.example().severity())
                .containsExactly(ERROR, INFO);
        assertThat(ranking.folded()).extracting(FindingGroup::app).containsExactly("com.news", "com.android.vending");
    }

    @Test
    void withNoFailureOnlyPreinstalledAppsAreFoldedAndNeverTheOnlyApp() {
        refusal("com.android.vending");
        assertThat(ranked(null).folded()).isEmpty();

        refusal("com.shop");
        assertThat(ranked(null).folded()).extracting(FindingGroup::app).containsExactly("com.android.vending");
    }

    @Test
    void aNoteAboutNoKnownAppIsFoldedLastInAWholeDevicesLog() {
        entry("W ActivityManager", "Unable to start service Intent { act=com.example.SYNC } U=0: not found", "");
        refusal("com.android.vending");
        refusal("com.android.chrome");
        crash("com.shop");

        assertThat(ranked(null).folded())
                .extracting(FindingGroup::app)
                .containsExactly("com.android.vending", "com.android.chrome", null);
    }

    private Ranking ranked(String ownApp) {
        inputs.add(input("log.txt", log.toString()));
        try (Analysis analysis = Analysis.of(CaptureReader.read(inputs, ReadOptions.defaults()))) {
            return Ranking.of(analysis.findings(), ownApp, analysis.capture().clock(), analysis.history());
        } finally {
            inputs.clear();
        }
    }

    private static Input input(String name, String text) {
        return new Input.Streamed(name, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    private void crash(String app) {
        entry("E AndroidRuntime", """
                FATAL EXCEPTION: main
                Process: APP, PID: OWN
                java.lang.RuntimeException: Unable to create service APP.Sync: java.lang.IllegalStateException
                \tat android.app.ActivityThread.handleCreateService(ActivityThread.java:4500)
                Caused by: java.lang.IllegalStateException
                \tat APP.Sync.onCreate(Sync.kt:12)""", app);
    }

    private void bareAnr(String app) {
        entry("E ActivityManager", "ANR in APP\nPID: OWN\nReason: executing service APP/.Sync", app);
    }

    private void leak(String app) {
        entry("I ActivityManager", "Start proc 50" + (minute + 2) + ":APP/u0a12 for activity {APP/APP.Main}", app);
        entry("E ActivityThread", """
                Activity APP.Main has leaked ServiceConnection APP.Main$1@1f2e3d that was originally bound here
                android.app.ServiceConnectionLeaked: Activity APP.Main has leaked ServiceConnection APP.Main$1@1f2e3d that was originally bound here
                \tat android.app.ContextImpl.bindService(ContextImpl.java:1900)
                \tat APP.Main.onStart(Main.kt:30)""", app);
    }

    private void refusal(String app) {
        entry(
                "W ActivityManager",
                "Background start not allowed: service Intent { cmp=APP/.Sync } to APP/.Sync from pid=OWN uid=10012 pkg=APP startFg?=false",
                app);
    }

    private void entry(String tag, String lines, String app) {
        String pid = "50" + ++minute;
        String writer = tag.endsWith("Manager") ? "1000" : pid;
        lines.replace("APP", app)
                .replace("OWN", pid)
                .lines()
                .forEach(line ->
                        log.append("08-15 08:%d:00.000  %s  %s %s: %s\n".formatted(minute, writer, writer, tag, line)));
    }
}
