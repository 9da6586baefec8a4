package dev.servicescope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class JavaApiTest {
    private static final Path ROOT = Path.of(System.getProperty("servicescope.root"));
    private static final Path BUGREPORT = ROOT.resolve("samples/bugreport.txt");

    @Test
    void givesTheFindingsAndTheStateAtATime() throws IOException {
        try (ServiceScope capture = ServiceScope.open(BUGREPORT)) {
            assertThat(capture.findings())
                    .extracting(Incident::cause)
                    .contains("stopped-before-foreground", "never-called", "lock-contention");
            assertThat(capture.stateAt("09:11:00"))
                    .extracting(Service::component, Service::foreground)
                    .contains(tuple("com.example.hiker/com.example.hiker.track.TrackingService", true));
            assertThat(capture.state()).extracting(Service::basis).containsOnly("observed");
        }
    }

    @Test
    void aMissingFileIsAnIoExceptionThatNamesIt() {
        assertThatThrownBy(() -> ServiceScope.open(Path.of("absent.txt")))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("absent.txt");
    }

    @Test
    void mergingIsAssociativeAndCommutativeAndSurvivesSerialisation() throws Exception {
        Triage a = Triage.of(BUGREPORT);
        Triage b = Triage.of(ROOT.resolve("samples/logcat.txt")).merge(Triage.of(BUGREPORT));
        Triage c = Triage.of(Path.of("absent.txt"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(b);
        }
        Triage sent = (Triage) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

        assertThat(a.merge(b).merge(c).toJson())
                .isEqualTo(c.merge(sent.merge(a)).toJson())
                .contains("absent.txt", "restart-loop");
    }

    @Test
    void theManualShowsTheExampleThatIsCompiled() throws IOException {
        String source = Files.readString(ROOT.resolve("cli/src/test/java/example/PrintFindings.java"));

        assertThat(Files.readString(ROOT.resolve("docs/java.md")))
                .contains(source.substring(source.indexOf("import ")));
    }
}
