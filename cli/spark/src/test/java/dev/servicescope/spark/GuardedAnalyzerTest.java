package dev.servicescope.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.triage.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class GuardedAnalyzerTest {
    private static final StoredCapture GOOD = new StoredCapture(
            StandaloneCluster.ROOT.resolve("samples/crash.txt").toString(), true, 0);

    @TempDir
    Path folder;

    @Test
    void aCaptureThatNeverEndsIsListedAndTheNextIsAnalysed() throws Exception {
        assertThat(failureOf(silentPipe(), 10, 256)).contains("not finished after 10 s");
    }

    @Test
    void aCrashOfTheAnalyzerIsListedAndTheNextIsAnalysed() throws Exception {
        StoredCapture pipe = silentPipe();
        // Opening a pipe returns once the analyzer has opened its other end.
        CompletableFuture<Void> crash = CompletableFuture.runAsync(() -> {
            try (var unused = Files.newOutputStream(Path.of(pipe.name()))) {
                ProcessHandle.current()
                        .children()
                        .filter(child -> child.info().commandLine().orElse("").contains(folder.toString()))
                        .forEach(analyzer -> {
                            analyzer.destroyForcibly();
                            analyzer.onExit().join();
                        });
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        });

        assertThat(failureOf(pipe, 200, 256)).contains("the analyzer crashed");
        crash.join();
    }

    @Test
    void aCaptureTooLargeForTheHeapIsListedAndTheNextIsAnalysed() throws Exception {
        Path huge = Files.writeString(
                folder.resolve("huge.txt"),
                Files.readString(StandaloneCluster.ROOT.resolve("samples/deadlock-traces.txt"))
                        .repeat(8_000));

        assertThat(failureOf(new StoredCapture(huge.toString(), true, 0), 200, 32))
                .contains("OutOfMemoryError");
    }

    @Test
    void aRemoteFileOverTheSizeLimitIsNotFetched() throws Exception {
        StoredCapture huge =
                new StoredCapture(folder.resolve("huge.zip").toUri().toString(), false, 5L << 30);

        assertThat(failureOf(huge, 200, 256)).contains("size limit of 4 GiB");
    }

    private StoredCapture silentPipe() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        return new StoredCapture(pipe.toString(), true, 0);
    }

    private String failureOf(StoredCapture bad, int timeoutSeconds, int heap) throws Exception {
        Path work = Files.createDirectory(folder.resolve("work"));
        AnalyzerSettings settings = new AnalyzerSettings(null, List.of(), false, timeoutSeconds, heap);
        List<Tally.Failure> failures;
        try (GuardedAnalyzer analyzer =
                new GuardedAnalyzer(settings, new Configuration(), StandaloneCluster.JOB, work)) {
            failures = analyzer.analyse(bad).tally().failures();
            assertThat(analyzer.analyse(GOOD).findings()).isNotEmpty();
        }
        assertThat(work).isEmptyDirectory();
        assertThat(failures).extracting(Tally.Failure::file).containsExactly(bad.name());
        return failures.get(0).reason();
    }
}
