package dev.servicescope.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.parser.evidence.ThrownException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up reports in the forms of crash consoles, viewers and filters. */
class ConsoleExportsTest {
    private static final String CRASH = """
            java.lang.RuntimeException: Unable to create service com.shop.Sync: closed
            \tat android.app.ActivityThread.handleCreateService(ActivityThread.java:4664)
            \tat android.app.ActivityThread.main(ActivityThread.java:8177)
            Caused by: java.lang.IllegalStateException: closed
            \tat com.shop.Sync.onCreate(Sync.kt:41)
            """;

    private static <T> T only(String text, Class<T> type) {
        List<?> evidence = Captures.read(text).evidence();
        assertThat(evidence).singleElement().isInstanceOf(type);
        return type.cast(evidence.get(0));
    }

    private static void assertIsTheCrash(ThrownException thrown) {
        assertThat(thrown.chain())
                .extracting(link -> link.type() + ": " + link.message() + " " + link.frames())
                .containsExactlyElementsOf(only(CRASH, ThrownException.class).chain().stream()
                        .map(link -> link.type() + ": " + link.message() + " " + link.frames())
                        .toList());
    }

    private static ThreadStack mainOf(AnrReport anr) {
        return anr.stacks().processes().get(0).mainThread();
    }

    private static List<String> methods(ThreadStack thread) {
        return thread.frames().stream()
                .map(frame -> ((Frame.Java) frame).method())
                .toList();
    }

    @Test
    void sentryListsCausesAndFramesFromTheOtherEnd() {
        String event = """
                {"contexts": {"os": {"version": "14"}, "app": {"app_identifier": "com.shop"}},
                 "exception": {"values": [
                  {"type": "IllegalStateException", "module": "java.lang", "value": "closed", "stacktrace": {"frames": [
                    {"module": "com.shop.Sync", "function": "onCreate", "filename": "Sync.kt", "lineno": 41}]}},
                  {"type": "RuntimeException", "module": "java.lang", "mechanism": {"handled": false},
                   "value": "Unable to create service com.shop.Sync: closed", "stacktrace": {"frames": [
                    {"module": "android.app.ActivityThread", "function": "main", "filename": "ActivityThread.java", "lineno": 8177},
                    {"module": "android.app.ActivityThread", "function": "handleCreateService", "filename": "ActivityThread.java", "lineno": 4664}]}}]}}
                """;

        ThrownException thrown = only(event, ThrownException.class);

        assertIsTheCrash(thrown);
        assertThat(thrown.form()).isEqualTo(ThrownException.Form.FATAL);
        assertThat(thrown.process()).isEqualTo("com.shop");
        assertThat(thrown.chain().get(1).frames().get(0).quote())
                .extracting("line", "text")
                .containsExactly(4, "\"function\": \"onCreate\"");
        assertThat(Captures.read(event).device().apiLevel()).isEqualTo(34);
    }

    @Test
    void sentrysAnrKeepsItsThreadsAndLocks() {
        AnrReport anr = only("""
                {"exception": {"values": [{"type": "ApplicationNotResponding", "value": "ANR", "mechanism": {"type": "AppExitInfo"}}]},
                 "threads": {"values": [
                  {"id": 17, "name": "stock-1", "stacktrace": {"frames": [{"module": "com.shop.Stock", "function": "load"}]}},
                  {"id": 1, "name": "main", "state": "Blocked", "stacktrace": {"frames": [
                    {"module": "android.os.Looper", "function": "loop"},
                    {"module": "com.shop.Stock", "function": "count",
                     "lock": {"type": 8, "address": "0x0c51e7b2", "package_name": "com.shop", "class_name": "Stock", "thread_id": 17}}]}}]}}
                """, AnrReport.class);

        assertThat(methods(mainOf(anr))).containsExactly("count", "loop");
        assertThat(((Frame.Java) mainOf(anr).frames().get(0)).locks())
                .extracting(Frame.Monitor::holderTid)
                .containsExactly(17);
    }

    @Test
    void bugsnagAndAcraExportsAreRead() {
        assertIsTheCrash(only("""
                {"events": [{"exceptions": [
                  {"errorClass": "java.lang.RuntimeException", "message": "Unable to create service com.shop.Sync: closed", "stacktrace": [
                    {"method": "android.app.ActivityThread.handleCreateService", "file": "ActivityThread.java", "lineNumber": 4664},
                    {"method": "android.app.ActivityThread.main", "file": "ActivityThread.java", "lineNumber": 8177}]},
                  {"errorClass": "java.lang.IllegalStateException", "message": "closed", "stacktrace": [
                    {"method": "com.shop.Sync.onCreate", "file": "Sync.kt", "lineNumber": 41}]}]}]}
                """, ThrownException.class));
        ThrownException acra = only(
                "{\"STACK_TRACE\": \"" + CRASH.replace("\n", "\\n").replace("\t", "\\t")
                        + "\", \"PACKAGE_NAME\": \"com.shop\"}",
                ThrownException.class);

        assertIsTheCrash(acra);
        assertThat(acra.process()).isEqualTo("com.shop");
    }

    @Test
    void jsonThatIsCutShortIsNamed() {
        assertThat(Captures.read("{\n\"a\": 1,\n" + CRASH).warnings())
                .singleElement()
                .asString()
                .contains("JSON");
    }

    @ParameterizedTest
    @ValueSource(strings = {"09:00:04E/AndroidRuntime ", "[MonoDroid] ", "14/05/2024 09:00|E|Runtime|4120|"})
    void aViewersOwnHeaderIsAPrefix(String header) {
        assertIsTheCrash(only(CRASH.replaceAll("(?m)^(?=.)", header), ThrownException.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " "})
    void lostLineBreaksAreGuessed(String glue) {
        String glued = CRASH.replaceAll("\n\t?", glue);

        assertIsTheCrash(only(glued, ThrownException.class));
        assertIsTheCrash(only("05-14 09:00:04.000  4120  4120 E AndroidRuntime: " + glued, ThrownException.class));
    }

    @Test
    void aCrashThatAFilterLeftWithoutFramesIsStillFatal() {
        ThrownException thrown = only(
                "05-14 09:00:04.000  4120  4120 E AndroidRuntime: "
                        + CRASH.lines().findFirst().orElseThrow(),
                ThrownException.class);

        assertThat(thrown.form()).isEqualTo(ThrownException.Form.FATAL);
    }

    @Test
    void studioMayShowBothThePackageAndTheProcess() {
        ThrownException thrown = only(
                "2025-03-04 09:15:20.412  7410-7410  AndroidRuntime   com.shop   com.shop:sync   E  "
                        + CRASH.replace("\n", "\n    "),
                ThrownException.class);

        assertIsTheCrash(thrown);
        assertThat(thrown.form()).isEqualTo(ThrownException.Form.FATAL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "android.os.BinderProxy.transactNative\ncom.shop.Cart.send\ncom.android.internal.os.ZygoteInit.main",
                "ANR\nat com.android.internal.os.ZygoteInit.main\nat com.shop.Cart.send\nat android.os.BinderProxy.transactNative",
                "android.os.BinderProxy.transactNative (Native method)\nA remark.\ncom.shop.Cart.send (Cart.kt:4)\n\ncom.android.internal.os.ZygoteInit.main (ZygoteInit.java:9)"
            })
    void bareFoldedAndUpsideDownStacksAreTheMainThread(String stack) {
        assertThat(methods(mainOf(only(stack, AnrReport.class)))).containsExactly("transactNative", "send", "main");
    }

    @Test
    void aWorkersStackAtTheTopOfACutDumpIsNotTheMainThread() {
        Capture capture = Captures.read("""
                  at java.lang.Object.wait(Native method)
                  at java.lang.Thread.run(Thread.java:1012)

                "binder:4120_1" prio=5 tid=11 Native
                  at com.shop.Cart.send(Cart.kt:4)
                """);

        assertThat(capture.evidence()).noneMatch(AnrReport.class::isInstance);
        assertThat(capture.unread())
                .extracting(Unread::why)
                .singleElement()
                .asString()
                .contains("do not include the main thread");
    }

    @Test
    void aTitleBelowTheStackNamesTheProcessAndTheReason() {
        AnrReport anr = only(
                "\"main\" prio=5 tid=1 Sleeping\n  at com.shop.Cart.send(Cart.kt:4)\n\nANR in com.shop, Input dispatching timed out",
                AnrReport.class);

        assertThat(anr.process()).isEqualTo("com.shop");
        assertThat(anr.reason()).isEqualTo("Input dispatching timed out");
    }

    @Test
    void anExitRecordWithALocalTimeIsReadWithoutIt() {
        ProcessEvidence.Exited exit = only(
                "ApplicationExitInfo(timestamp=5/6/25, 4:41 PM pid=4120 user=0 process=com.shop reason=6 (ANR) status=0 description=bg anr state=empty trace=null",
                ProcessEvidence.Exited.class);

        assertThat(exit.pid()).isEqualTo(4120);
        assertThat(exit.time().timed()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "[Android Version]: 14;34",
                "ANDROID_VERSION=8.1.0;27",
                "* **OS:** Android 12 (API 32);32",
                "SDK: 36 (Android 16);36",
                "Android SDK | 16;16",
                "Android: 12;",
                "Target SDK: 35;",
                "SDK: 7.1;",
                "OS: Windows 10;",
                "Android version: 13, 14;"
            })
    void aHeaderGivesTheApiLevelOnlyWhenItIsTheDevices(String header, Integer level) {
        assertThat(Captures.read(header + "\n" + CRASH).device().apiLevel()).isEqualTo(level);
    }
}
