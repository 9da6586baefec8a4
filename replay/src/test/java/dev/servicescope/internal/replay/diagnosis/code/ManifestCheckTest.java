package dev.servicescope.internal.replay.diagnosis.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.app.AppReader;
import dev.servicescope.internal.replay.diagnosis.code.check.AppCheck;
import dev.servicescope.internal.replay.diagnosis.code.fixture.AppBuilder;
import dev.servicescope.internal.replay.finding.Ids;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestCheckTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        27 | INTERNET                                            | Raced | ''             |
        28 | INTERNET                                            | Raced | ''             | error: Raced lacks the permission FOREGROUND_SERVICE
        33 | FOREGROUND_SERVICE                                  | Raced | ''             |
        34 | FOREGROUND_SERVICE                                  | Raced | ''             | error: Raced has no foreground service type
        33 | FOREGROUND_SERVICE                                  | Raced | dataSync       |
        34 | FOREGROUND_SERVICE                                  | Raced | dataSync       | error: Raced lacks the permission FOREGROUND_SERVICE_DATA_SYNC
        34 | FOREGROUND_SERVICE FOREGROUND_SERVICE_DATA_SYNC     | Raced | dataSync       |
        35 | FOREGROUND_SERVICE FOREGROUND_SERVICE_DATA_SYNC     | Raced | dataSync       | warning: Raced does not handle the time limit of dataSync
        34 | FOREGROUND_SERVICE                                  | Raced | shortService   | warning: Raced does not handle the time limit of shortService
        34 | FOREGROUND_SERVICE FOREGROUND_SERVICE_CAMERA        | Sound | camera         | error: Sound lacks the permission CAMERA
        34 | FOREGROUND_SERVICE FOREGROUND_SERVICE_CAMERA CAMERA | Sound | camera         |
        34 | INTERNET                                            | OwnName | ''           |
        """)
    void theTargetDecidesWhatTheManifestNeeds(
            int target, String permissions, String service, String type, String expected) throws IOException {
        String element = "<service android:name='." + service + "'"
                + (type.isEmpty() ? "" : " android:foregroundServiceType='" + type + "'") + "/>";

        assertThat(check(AppBuilder.apk(Shop.manifest(target, permissions, element), Shop.JAVA_DEX.bytes())))
                .isEqualTo(Stream.ofNullable(expected).toList());
    }

    @Test
    void aLibraryOnlyGetsAWarningSinceItsAppMayAddThePermission() throws IOException {
        byte[] manifest = Shop.manifest(28, "INTERNET", "<service android:name='.Raced'/>")
                .getBytes(StandardCharsets.UTF_8);

        assertThat(check(AppBuilder.zip(
                        Map.of("AndroidManifest.xml", manifest, "classes.jar", Shop.JAVA_CLASSES.bytes()))))
                .filteredOn(finding -> finding.contains("permission"))
                .containsExactly("warning: Raced lacks the permission FOREGROUND_SERVICE");
    }

    private List<String> check(byte[] file) throws IOException {
        return AppCheck.of(AppReader.read("app", Files.write(folder.resolve("app"), file)), List.of())
                .findings()
                .stream()
                .map(finding -> Ids.of(finding.severity()) + ": " + finding.title())
                .toList();
    }
}
