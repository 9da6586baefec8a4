package dev.servicescope.internal.replay.diagnosis.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.ScenarioExport;
import dev.servicescope.internal.replay.diagnosis.code.fixture.AppBuilder;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.scenario.Scenario;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeighingTest {
    private static final String TYPE_REFUSED = """
        FATAL EXCEPTION: main
        Process: com.example.shop, PID: 2054
        java.lang.RuntimeException: Unable to start service com.example.shop.Guarded@1 with Intent { cmp=com.example.shop/.Guarded }: java.lang.SecurityException: Starting FGS with type location callerApp=ProcessRecord{1 2054:com.example.shop/u0a1} targetSDK=34 requires permissions: all of the permissions allOf=true [android.permission.FOREGROUND_SERVICE_LOCATION] any of the permissions allOf=false [android.permission.ACCESS_COARSE_LOCATION, android.permission.ACCESS_FINE_LOCATION]
        \tat android.app.ActivityThread.handleServiceArgs(ActivityThread.java:4839)
        """;

    @TempDir
    Path folder;

    private Path apk(String permissions, String services) throws IOException {
        return Files.write(
                folder.resolve("shop.apk"),
                AppBuilder.apk(Shop.manifest(34, permissions, services), Shop.JAVA_DEX.bytes()));
    }

    @Test
    void withoutAnAppTheFindingFirstAsksForIt() {
        Finding finding = Shop.finding(Shop.crash("Guarded"));

        assertThat(finding.code()).isNull();
        assertThat(finding.missing().get(0)).contains("--app");
        assertThat(finding.fix()).startsWith("Run again with --app");
    }

    @ParameterizedTest
    @CsvSource({"Guarded, UNKNOWN", "Silent, NEVER_CALLED", "Raced, UNKNOWN"})
    void onlyCodeThatNeverCallsSettlesTheCauseAndTheFingerprintStays(String service, Cause cause) throws IOException {
        Finding withApp = Shop.finding(Shop.crash(service), Shop.JAVA_DEX.file());

        assertThat(withApp.cause()).isEqualTo(cause);
        assertThat(withApp.fingerprint())
                .isEqualTo(Shop.finding(Shop.crash(service)).fingerprint());
    }

    @Test
    void alwaysPointsToABlockedThreadOrAStopRace() throws IOException {
        assertThat(Shop.finding(Shop.crash("GuardInExtra"), Shop.JAVA_DEX.file())
                        .fix())
                .contains("blocked the main thread", "stop race")
                .doesNotContain("on every path");
    }

    @Test
    void aBlockedThreadInTheLogOutweighsASkippingBranch() throws IOException {
        String log = """
            ANR in com.example.shop
            PID: 2054
            Reason: Context.startForegroundService() did not then call Service.startForeground(): ServiceRecord{4be21c7 u0 com.example.shop/.Guarded}

            "main" prio=5 tid=1 Sleeping
              at java.lang.Thread.sleep(Native method)
              at com.example.shop.Account.refresh(Services.java:27)
              at android.os.Looper.loop(Looper.java:294)
              at android.app.ActivityThread.main(ActivityThread.java:8177)
            """;

        Finding finding = Shop.finding(log, Shop.JAVA_DEX.file());

        assertThat(finding.cause()).isEqualTo(Cause.SLEEP_OR_WAIT);
        assertThat(finding.code().reaches()).isEqualTo(CodeVerdict.Reach.SOME_PATHS);
        assertThat(finding.fix()).isEqualTo(Shop.finding(log).fix());
    }

    @Test
    void aCrashThatNamesNoServiceRanksTheServices() throws IOException {
        Path app = apk("FOREGROUND_SERVICE", "<service android:name='.Raced'/><service android:name='.Guarded'/>");

        CodeVerdict code = Shop.finding(
                        "android.app.RemoteServiceException: Context.startForegroundService() did not then call"
                                + " Service.startForeground()\n\tat android.app.ActivityThread.main(ActivityThread.java:6494)\n",
                        app)
                .code();

        assertThat(code.summary()).contains("Guarded (some-paths), Raced (always)");
        assertThat(code.suspects().get(0).at()).endsWith(Shop.JAVA_DEX.markedFor("Guarded"));
    }

    @Test
    void aServiceThatTheAppLacksIsUndecided() throws IOException {
        CodeVerdict code =
                Shop.finding(Shop.crash("Absent"), Shop.JAVA_DEX.file()).code();

        assertThat(code.reaches()).isEqualTo(CodeVerdict.Reach.UNDECIDED);
        assertThat(code.summary()).contains("com.example.shop.Absent is not in java.dex");
    }

    @Test
    void codeWithTooManyPathsIsUndecided() throws IOException {
        StringBuilder source = new StringBuilder("package com.example.shop; class Maze extends android.app.Service {"
                + " public void onCreate() { m0(); startForeground(1, null); } void m20() {}");
        for (int i = 0; i < 20; i++) {
            source.append(" void m%d() { m%d(); m%d(); }".formatted(i, i + 1, i + 1));
        }
        Path classes =
                new AppBuilder(folder).java(List.of(Files.writeString(folder.resolve("Maze.java"), source + "}")));
        Path jar = Files.write(folder.resolve("maze.jar"), AppBuilder.jar(classes));

        CodeVerdict code = Shop.finding(Shop.crash("Maze"), jar).code();

        assertThat(code.reaches()).isEqualTo(CodeVerdict.Reach.UNDECIDED);
        assertThat(code.summary()).contains("more paths than");
    }

    @ParameterizedTest
    @CsvSource({"Guarded, false", "Posted, false", "Slow, false", "Demoted, false", "StopAction, true", "Raced, true"})
    void theScenarioPlaysTheFirstSuspectToTheCrash(String service, boolean atOnce) throws IOException {
        Analysis analysis = Shop.analyse(Shop.crash(service), Shop.JAVA_DEX.file());
        String scenario =
                ScenarioExport.of(analysis.findings().get(0), analysis.capture().device());

        Scenario parsed = Scenario.parse(scenario);
        List<SimulationStep> crashes = parsed.run(parsed.api()).stream()
                .filter(step -> step.type().equals("crash"))
                .toList();

        assertThat(scenario).contains(Shop.JAVA_DEX.markedFor(service));
        assertThat(crashes).as(scenario).hasSize(1);
        assertThat(crashes.get(0).atMs() < 5_000).as(scenario).isEqualTo(atOnce);
    }

    @Test
    void theManifestGivesTheProcess() throws IOException {
        Path app = apk("FOREGROUND_SERVICE", "<service android:name='.Guarded' android:process=':sync'/>");

        assertThat(Shop.finding(Shop.crash("Guarded"), app).process()).isEqualTo("com.example.shop:sync");
    }

    @Test
    void theManifestTellsWhichOfTheListedPermissionsIsLacking() throws IOException {
        String service = "<service android:name='.Guarded' android:foregroundServiceType='location'/>";

        assertThat(Shop.finding(TYPE_REFUSED, apk("FOREGROUND_SERVICE ACCESS_FINE_LOCATION", service))
                        .fix())
                .isEqualTo(
                        "Add <uses-permission android:name=\"android.permission.FOREGROUND_SERVICE_LOCATION\"/> to the app's manifest.");
        assertThat(Shop.finding(
                                TYPE_REFUSED,
                                apk("FOREGROUND_SERVICE FOREGROUND_SERVICE_LOCATION ACCESS_FINE_LOCATION", service))
                        .summary())
                .contains("a grant at run time");
    }

    @Test
    void theManifestTellsAnUndeclaredServiceFromAHiddenOne() throws IOException {
        String line =
                "05-06 10:00:00.000  1000  1000 W ActivityManager: Unable to start service Intent { cmp=%s } U=0: not found\n";
        Path app = apk("FOREGROUND_SERVICE", "<service android:name='.Guarded'/>");

        assertThat(Shop.finding(line.formatted("com.example.shop/.Raced"), app).fix())
                .contains("<service android:name=\"com.example.shop.Raced\"");
        assertThat(Shop.finding(line.formatted("com.example.pay/.Pay"), app).summary())
                .contains("no <queries> entry for com.example.pay");
    }

    @Test
    void anotherPackageOrVersionIsAWarning() throws IOException {
        Path app = apk("FOREGROUND_SERVICE", "<service android:name='.Guarded'/>");
        String header = "# Application: com.example.shop\n# Version: 1.0 (%d)\n\n";

        assertThat(Shop.analyse(header.formatted(7) + Shop.crash("Guarded"), app)
                        .capture()
                        .warnings())
                .isEmpty();
        assertThat(Shop.analyse(header.formatted(8) + Shop.crash("Guarded"), app)
                        .capture()
                        .warnings())
                .singleElement()
                .asString()
                .contains("version code 7, but the capture shows 8");
        assertThat(Shop.analyse(Shop.crash("Guarded").replace("shop/", "other/"), app)
                        .capture()
                        .warnings())
                .singleElement()
                .asString()
                .contains("this is com.example.shop, but the capture's failures are in com.example.other");
    }

    @ParameterizedTest
    @CsvSource({"false, true", "true, false"})
    void onlyAServiceThatTheManifestKeepsPrivateIsToldToBeExported(boolean exported, boolean told) throws IOException {
        Path app = apk("FOREGROUND_SERVICE", "<service android:name='.Guarded' android:exported='" + exported + "'/>");
        String crash = """
            FATAL EXCEPTION: main
            Process: com.example.till, PID: 3100
            java.lang.SecurityException: Not allowed to bind to service Intent { cmp=com.example.shop/.Guarded }
            \tat com.example.till.Till.open(Till.java:12)
            """;

        Finding finding = Shop.finding(crash, app);

        assertThat(finding.summary().contains("its <service> element is not exported"))
                .isEqualTo(told);
        assertThat(finding.fix().startsWith("If other apps are meant to use it"))
                .isEqualTo(told);
    }
}
