package dev.servicescope.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.Nullable;

/** Fetches and analyses one capture after another, each within the time limit. Whatever one does, the next has its turn. */
final class GuardedAnalyzer implements AutoCloseable {
    private final AnalyzerSettings settings;
    private final Configuration hadoop;
    private final Path jar;
    private final Path scratch;
    private @Nullable AnalyzerProcess process;

    GuardedAnalyzer(AnalyzerSettings settings, Configuration hadoop, Path jar, Path workFolder) throws IOException {
        this.settings = settings;
        this.hadoop = hadoop;
        this.jar = jar;
        this.scratch = Files.createTempDirectory(workFolder.toAbsolutePath().normalize(), "servicescope");
    }

    /** @throws IOException when this machine cannot analyse anything, so that Spark tries another */
    CaptureResult analyse(StoredCapture capture) throws IOException, InterruptedException {
        if (process == null) {
            process = new AnalyzerProcess(settings, jar, scratch);
        }
        AnalyzerProcess analyzer = process;
        Path folder = Files.createTempDirectory(scratch, "capture");
        FutureTask<CaptureResult> work = new FutureTask<>(() -> analyzer.analyse(
                capture.name(), capture.local() ? Path.of(capture.name()) : Download.of(capture, folder, hadoop)));
        // A read that never returns costs this thread, and not the task's.
        Thread thread = new Thread(work, "capture");
        thread.setDaemon(true);
        thread.start();
        try {
            return work.get(settings.timeoutSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            return giveUp(capture, "not finished after " + settings.timeoutSeconds() + " s; --timeout allows more");
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            return giveUp(capture, String.valueOf(cause instanceof IOException ? cause.getMessage() : cause));
        } finally {
            work.cancel(true);
            FileUtil.fullyDelete(folder.toFile());
        }
    }

    private CaptureResult giveUp(StoredCapture capture, String reason) {
        stopProcess();
        return CaptureResult.failed(capture.name(), reason, settings.redact());
    }

    private void stopProcess() {
        if (process != null) {
            process.close();
            process = null;
        }
    }

    @Override
    public void close() {
        stopProcess();
        FileUtil.fullyDelete(scratch.toFile());
    }
}
