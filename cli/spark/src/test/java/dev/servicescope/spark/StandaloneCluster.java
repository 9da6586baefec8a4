package dev.servicescope.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A master and two workers of one core each, on loopback. It ends only the processes that it started, and theirs. */
final class StandaloneCluster implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("servicescope.root"));
    static final Path JOB = ROOT.resolve("cli/spark/target/servicescope-spark.jar");
    static final Path SPARK_HOME = ROOT.resolve("cli/spark/target/spark-home");
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final String LOOPBACK = "127.0.0.1";
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private final Path folder;
    private final List<Process> started = new ArrayList<>();
    private final List<Process> workers = new ArrayList<>();
    private final String url;

    StandaloneCluster(Path folder) throws IOException {
        this.folder = folder;
        String port = freePort();
        url = "spark://" + LOOPBACK + ":" + port;
        start(
                "master",
                "org.apache.spark.deploy.master.Master",
                List.of("--host", LOOPBACK, "--port", port, "--webui-port", "0"));
    }

    /** Returns once the master has both. */
    void startWorkers() throws IOException, InterruptedException {
        awaitLog("master", "New state: ALIVE");
        for (String name : List.of("worker-1", "worker-2")) {
            workers.add(start(
                    name,
                    "org.apache.spark.deploy.worker.Worker",
                    List.of(
                            "--host",
                            LOOPBACK,
                            "--webui-port",
                            "0",
                            "--cores",
                            "1",
                            "--memory",
                            "1g",
                            "--work-dir",
                            folder.resolve(name).toString(),
                            url)));
        }
        awaitLog("worker-1", "Successfully registered");
        awaitLog("worker-2", "Successfully registered");
    }

    /** Runs spark-submit, whose output goes to the log of this name. */
    Process submit(String name, List<String> settings, String... arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of("--master", url, "--class", "dev.servicescope.spark.TriageJob"));
        Stream.concat(
                        Stream.of(
                                "spark.ui.enabled=false",
                                "spark.driver.host=" + LOOPBACK,
                                "spark.executor.memory=600m",
                                "spark.executor.extraJavaOptions=" + String.join(" ", QUICK_START)),
                        settings.stream())
                .forEach(setting -> words.addAll(List.of("--conf", setting)));
        words.add(JOB.toString());
        words.addAll(List.of(arguments));
        return start(name, "org.apache.spark.deploy.SparkSubmit", words);
    }

    /** The analyzers that run below this cluster's workers. */
    List<ProcessHandle> analyzers() {
        return workers.stream()
                .flatMap(Process::children)
                .flatMap(ProcessHandle::children)
                .filter(process -> process.info().commandLine().orElse("").endsWith(AnalyzerMain.class.getName()))
                .toList();
    }

    /** Kills an executor in the middle of a task, and returns the analyzer that it left behind. */
    ProcessHandle killBusyExecutor(Process driver) throws InterruptedException {
        while (driver.isAlive()) {
            Optional<ProcessHandle> analyzer = analyzers().stream().findFirst();
            Optional<ProcessHandle> executor = analyzer.flatMap(ProcessHandle::parent)
                    .filter(parent ->
                            workers.stream().flatMap(Process::children).anyMatch(parent::equals));
            if (executor.isPresent()) {
                executor.get().destroyForcibly();
                return analyzer.orElseThrow();
            }
            Thread.sleep(50);
        }
        throw new AssertionError("the job ended before any task ran");
    }

    String log(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".log"));
    }

    private void awaitLog(String name, String text) throws IOException, InterruptedException {
        while (!log(name).contains(text)) {
            if (!started.stream().allMatch(Process::isAlive)) {
                throw new AssertionError("the cluster did not start:\n" + log(name));
            }
            Thread.sleep(100);
        }
    }

    private Process start(String name, String mainClass, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(JAVA, "-Xmx1g", "-Djava.io.tmpdir=" + folder));
        command.addAll(QUICK_START);
        command.addAll(List.of(org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(
                List.of("-Dspark.master.rest.enabled=false", "-cp", SPARK_HOME.resolve("jars") + "/*", mainClass));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment().put("SPARK_HOME", SPARK_HOME.toString());
        builder.environment().put("SPARK_SCALA_VERSION", "2.13");
        builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
        builder.environment().put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
        Process process = builder.start();
        started.add(process);
        return process;
    }

    private static String freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return Integer.toString(socket.getLocalPort());
        }
    }

    @Override
    public void close() {
        List<ProcessHandle> all = started.stream()
                .filter(Process::isAlive)
                .flatMap(process -> Stream.concat(Stream.of(process.toHandle()), process.descendants()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        started.forEach(process -> process.onExit().join());
    }
}
