package dev.servicescope.internal.parser.message;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.text.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShapesTest {
    private static final Path EXPECTED = Path.of("src/test/resources/shapes.txt");
    private static final Path ACTUAL = Path.of("target/shapes.txt");

    private static Map<String, List<Shape>> shapesByTag() {
        Map<String, List<Shape>> shapes = new TreeMap<>(EventShapes.BY_TAG);
        shapes.put(
                "ActivityManager",
                Stream.concat(ProcessShapes.ACTIVITY_MANAGER.stream(), ServiceShapes.ACTIVITY_MANAGER.stream())
                        .toList());
        shapes.put("lowmemorykiller", ProcessShapes.LOW_MEMORY_KILLER);
        shapes.put("SystemServer", ProcessShapes.SYSTEM_SERVER);
        shapes.put("Looper", SignShapes.ANY_TAG);
        return shapes;
    }

    private static Read read(String tag, String message) {
        return Read.text(Read.logged(4120, 4120, 'W', tag, message));
    }

    @Test
    void noShapeIsHiddenByAnEarlierOne() {
        shapesByTag().forEach((tag, shapes) -> {
            for (Shape shape : shapes) {
                String text =
                        EventShapes.BY_TAG.containsKey(tag) ? EventPayload.values(shape.example()) : shape.example();
                assertThat(shapes.stream()
                                .filter(other -> other.match(text, new NamePool()) != null)
                                .findFirst())
                        .contains(shape);
            }
        });
    }

    @Test
    void everyExampleYieldsItsEvidenceAndItsApiLevels() throws IOException {
        StringBuilder actual = new StringBuilder();
        shapesByTag().forEach((tag, shapes) -> {
            for (Shape shape : shapes) {
                Read read = read(tag, shape.example());
                assertThat(List.of(read.device().minApi(), read.device().maxApi()))
                        .as(shape.example())
                        .containsExactly(shape.minApi(), shape.maxApi());
                actual.append(tag)
                        .append(": ")
                        .append(shape.example())
                        .append("\n    ")
                        .append(read.rendered())
                        .append('\n');
            }
        });
        Files.writeString(ACTUAL, actual);
        assertThat(ACTUAL)
                .as("if the change is right, copy %s over %s", ACTUAL, EXPECTED)
                .hasSameTextualContentAs(EXPECTED);
    }

    @Test
    void descriptiveLabelsAndUnitsChangeNothing() {
        assertThat(read("am_schedule_service_restart", "[User=0,Component Name=com.shop/.Sync,Time=10.384s]")
                        .rendered())
                .containsExactly("RestartScheduled(ServiceName(com.shop/.Sync user=0) delayMs=10384)");
    }

    @Test
    void anEventWithLineBreaksKeepsItsFirstLine() {
        assertThat(read("am_crash", "[4120,0,com.shop,0,java.lang.Error,first\n12,com.other,0,x,y,Sync.kt,41]")
                        .rendered())
                .containsExactly(
                        "ThrownException(form=EVENT process=com.shop pid=4120 chain=[Link(type=java.lang.Error message=first)])");
    }

    @Test
    void killinfoTakesItsNameFromTheDeathThatFollows() {
        String log = Read.logged(388, 388, 'I', "killinfo", "[4120,10231,905,201,81204,3]")
                + Read.logged(900, 910, 'I', "am_proc_died", "[0,4120,com.shop,905,19]");
        assertThat(Read.text(log).rendered())
                .containsExactly(
                        "Killed(pid=4120 process=com.shop reason=low memory lowMemory=true)",
                        "Died(pid=4120 process=com.shop)");
    }

    @Test
    void aStartCheckInAmWtfCountsOnlyWithoutTheTextLog() {
        String check =
                "Background started FGS: Disallowed [callingPackage: com.shop; intent: Intent { cmp=com.shop/.Sync }; code:DENIED; ]";
        String event = Read.logged(900, 911, 'I', "am_wtf", "[0,900,system_server,-1,ActivityManager," + check + "]");
        assertThat(Read.text(event)
                        .only(ServiceEvidence.ForegroundStartChecked.class)
                        .allowed())
                .isFalse();
        assertThat(Read.text(Read.logged(900, 910, 'E', "ActivityManager", check) + event)
                        .rendered())
                .hasSize(1);
    }

    @Test
    void aWorkersDelayIsNoSignOfTheMainThreads() {
        String contention = "Long monitor contention with owner a (9) at b for 2.5s";
        String log = Read.logged(4120, 4155, 'W', "com.shop", contention)
                + Read.logged(4120, 4120, 'W', "com.shop", contention.replace("2.5", "1.5"));
        assertThat(Read.text(log).only(MainThreadSign.class).durationMs()).isEqualTo(1500);
    }

    @Test
    void numbersTooLargeForTheirFieldYieldNothing() {
        assertThat(read("ActivityManager", """
                Process com.shop (pid 99999999999) has died
                Scheduling restart of crashed service com.shop/.Sync in 999999999999999999999999ms
                """).rendered()).isEmpty();
    }

    @Test
    void theLevelsThatMostShapesAllowWin() {
        Device device = read("ActivityManager", """
                Start proc com.shop for service com.shop/.Sync: pid=4120 uid=10231
                Completed ANR of com.shop in 3120ms, latency 2ms
                Short FGS timed out: ServiceRecord{5c1e7a2 u0 com.shop/.Sync}
                """).device();
        assertThat(List.of(device.minApi(), device.maxApi())).containsExactly(34, 37);
    }
}
