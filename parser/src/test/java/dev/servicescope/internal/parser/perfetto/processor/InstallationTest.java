package dev.servicescope.internal.parser.perfetto.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.perfetto.LogClock;
import dev.servicescope.internal.parser.perfetto.fixture.Incidents;
import io.github.kawamuray.wasmtime.NativeLibraryLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstallationTest {
    /** Reads the sample, in a JVM of its own. */
    public static void main(String[] args) {
        System.out.print(LogClock.alone(Incidents.sample()).source().lineCount());
    }

    @Test
    void aRunLeavesNothingInTheTempFolder(@TempDir Path temp) throws Exception {
        CompiledProcessor.await(text -> {});
        Process run = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-Djava.io.tmpdir=" + temp,
                        "-cp",
                        System.getProperty("java.class.path"),
                        InstallationTest.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .endsWith("2");
        assertThat(run.waitFor()).isZero();
        assertThat(temp).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"Linux,amd64", "Linux,aarch64", "Mac OS X,x86_64", "Mac OS X,aarch64", "Windows 11,amd64"})
    void everySupportedSystemHasItsLibrary(String system, String architecture) {
        assertThat(NativeLibraryLoader.class.getResource("/" + NativeLibrary.fileName(system, architecture)))
                .isNotNull();
    }

    @Test
    void theCacheIsWhereEachSystemKeepsCaches(@TempDir Path chosen) {
        String own = "servicescope/trace-processor";

        assertThat(CacheFolder.locate(Map.of(), "Linux", "me")).isEqualTo(Path.of("me/.cache", own));
        assertThat(CacheFolder.locate(Map.of(), "Mac OS X", "me")).isEqualTo(Path.of("me/Library/Caches", own));
        assertThat(CacheFolder.locate(Map.of("LOCALAPPDATA", "local"), "Windows 11", "me"))
                .isEqualTo(Path.of("local", own));
        assertThat(CacheFolder.locate(Map.of("XDG_CACHE_HOME", chosen.toString()), "Linux", "me"))
                .isEqualTo(chosen.resolve(own));
    }

    @Test
    void theSampleIsWhatTheWriterWrites() {
        assertThat(Path.of(System.getProperty("servicescope.root"), "samples", "service-anr.pftrace"))
                .hasBinaryContent(Incidents.sample());
    }
}
