package dev.servicescope.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class ClusterTest {
    /** Made up. */
    private static final String SHRUNKEN_CRASH = """
            08-15 08:00:00.000  700  700 I Shop: serial=R58M1234XYZ
            08-15 08:00:01.000  700  700 E AndroidRuntime: FATAL EXCEPTION: main
            08-15 08:00:01.000  700  700 E AndroidRuntime: Process: com.till, PID: 700
            08-15 08:00:01.000  700  700 E AndroidRuntime: java.lang.RuntimeException: Unable to create service com.till.Sync: java.lang.IllegalStateException: no R58M1234XYZ
            08-15 08:00:01.000  700  700 E AndroidRuntime: \tat android.app.ActivityThread.handleCreateService(ActivityThread.java:4500)
            08-15 08:00:01.000  700  700 E AndroidRuntime: Caused by: java.lang.IllegalStateException: no R58M1234XYZ
            08-15 08:00:01.000  700  700 E AndroidRuntime: \tat a.b.c(SourceFile:2)
            """;

    @TempDir
    static Path folder;

    private static StandaloneCluster cluster;
    private static Path input;

    @BeforeAll
    static void start() throws Exception {
        input = Files.createDirectories(folder.resolve("lab/captures"));
        try (Stream<Path> samples = Files.list(StandaloneCluster.ROOT.resolve("samples"))) {
            for (Path sample : samples.filter(Files::isRegularFile).toList()) {
                for (String day : List.of("monday", "tues day")) {
                    Files.copy(
                            sample, Files.createDirectories(input.resolve(day)).resolve(sample.getFileName()));
                }
            }
        }
        Path unpacked = Files.createDirectories(input.resolve("unpacked/FS")).getParent();
        Files.copy(StandaloneCluster.ROOT.resolve("samples/bugreport.txt"), unpacked.resolve("bugreport.txt"));
        Files.writeString(unpacked.resolve("main_entry.txt"), "bugreport.txt");
        Files.writeString(input.resolve("till.txt"), SHRUNKEN_CRASH);
        Files.writeString(input.resolve(".hidden.txt"), SHRUNKEN_CRASH);
        Files.write(input.resolve("broken.zip"), new byte[] {'P', 'K', 3, 4, 0});
        Files.createFile(input.resolve("empty.txt"));
        cluster = new StandaloneCluster(Files.createDirectory(folder.resolve("cluster")));
        cluster.startWorkers();
    }

    @AfterAll
    static void stop() {
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    void theLossOfAnExecutorChangesNothing() throws Exception {
        Path output = folder.resolve("plain");
        Process driver = cluster.submit("plain", List.of(), "file://" + input, output.toString(), "--tasks", "3");

        ProcessHandle orphan = cluster.killBusyExecutor(driver);

        assertThat(driver.waitFor()).as(cluster.log("plain")).isZero();
        assertThat(cluster.log("plain")).contains("ExecutorLostFailure");
        assertThat(orphan.info().commandLine())
                .as("the analyzer ended with its executor")
                .isEmpty();
        String json = Files.readString(output.resolve("triage.json"));
        assertThat(json).isEqualTo(triage()).contains("broken.zip", "empty.txt", ".pftrace");
        Map<String, Long> counts = new HashMap<>();
        for (JsonNode group : new ObjectMapper().readTree(json).get("groups")) {
            counts.put(group.get("fingerprint").asText(), group.get("count").asLong());
        }
        Map<String, Long> rows = new HashMap<>();
        parquet(output).forEach(row -> rows.merge(row.getString("fingerprint", 0), 1L, Long::sum));
        assertThat(rows).isEqualTo(counts).hasSizeGreaterThan(3);
        assertThat(Files.readString(output.resolve("triage.html"))).contains(counts.keySet());
    }

    /** Hadoop's viewfs stands in for a remote file system: every file is listed, fetched and written through it. */
    @Test
    void takesAnyFileSystemAndTheOptionsOfTriage() throws Exception {
        Path lab = input.getParent();
        Path mapping = Files.writeString(
                lab.resolve("mapping.txt"), "com.till.Drawer -> a.b:\n    1:3:void open():41:43 -> c\n");
        Process driver = cluster.submit(
                "remote",
                List.of("spark.hadoop.fs.viewfs.mounttable.store.link./lab=" + lab.toUri()),
                "viewfs://store/lab/captures",
                "viewfs://store/lab/results",
                "--package=com.till",
                "--mapping=viewfs://store/lab/mapping.txt",
                "--redact");

        assertThat(driver.waitFor()).as(cluster.log("remote")).isZero();
        assertThat(Files.readString(lab.resolve("results/triage.json")).replace("viewfs://store/lab", lab.toString()))
                .isEqualTo(triage("--package=com.till", "--mapping=" + mapping, "--redact"))
                .contains("com.till.Drawer.open(Drawer.java:42)");
        assertThat(parquet(lab.resolve("results")))
                .singleElement()
                .asString()
                .contains("no <device-id-1>")
                .doesNotContain("R58M1234XYZ");
    }

    private static String triage(String... options) throws Exception {
        String jar =
                StandaloneCluster.ROOT.resolve("cli/target/servicescope.jar").toString();
        List<String> command = new ArrayList<>(List.of(
                StandaloneCluster.JAVA, "-XX:TieredStopAtLevel=1", "-jar", jar, "triage", input.toString(), "--json"));
        command.addAll(List.of(options));
        Process run = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String json = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(run.waitFor()).isZero();
        return json;
    }

    private static List<Group> parquet(Path output) throws IOException {
        List<Group> rows = new ArrayList<>();
        org.apache.hadoop.fs.Path table =
                new org.apache.hadoop.fs.Path(output.resolve("findings.parquet").toUri());
        try (ParquetReader<Group> reader =
                ParquetReader.builder(new GroupReadSupport(), table).build()) {
            for (Group row = reader.read(); row != null; row = reader.read()) {
                rows.add(row);
            }
        }
        return rows;
    }
}
