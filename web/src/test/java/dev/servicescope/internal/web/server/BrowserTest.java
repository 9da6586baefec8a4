package dev.servicescope.internal.web.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Playwright tests in ui/test against a real server. */
class BrowserTest {
    @Test
    void thePageWorksInChromium(@TempDir Path folder) throws Exception {
        Optional<String> chromium = chromium();
        if (chromium.isEmpty()) {
            String notice = "Chromium is not on the PATH; install it, or set CHROMIUM to its executable";
            assertThat(System.getenv("CI"))
                    .as("CI requires the browser tests. " + notice)
                    .isNotEqualTo("true");
            System.err.println("NOTICE: the browser tests are skipped. " + notice);
            Assumptions.abort(notice);
        }
        try (TestServer server = new TestServer(folder.resolve("library"))) {
            Path output = folder.resolve("output.txt");
            ProcessBuilder node = new ProcessBuilder(
                            "node", TestServer.ROOT.resolve("web/ui/build.mjs").toString(), "test")
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile());
            node.environment().putAll(Map.of("CHROMIUM", chromium.orElseThrow(), "SERVICESCOPE_URL", server.url()));
            Process tests = node.start();
            try {
                assertThat(tests.waitFor(10, TimeUnit.MINUTES) && tests.exitValue() == 0)
                        .as(Files.readString(output))
                        .isTrue();
            } finally {
                tests.descendants().forEach(ProcessHandle::destroy);
                tests.destroy();
            }
        }
    }

    private static Optional<String> chromium() {
        return Optional.ofNullable(System.getenv("CHROMIUM"))
                .or(() -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                                .map(name -> new File(folder, name)))
                        .filter(File::canExecute)
                        .map(File::getPath)
                        .findFirst());
    }
}
