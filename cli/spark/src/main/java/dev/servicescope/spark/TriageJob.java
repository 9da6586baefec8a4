package dev.servicescope.spark;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.triage.Tally;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spark-submit --class dev.servicescope.spark.TriageJob servicescope-spark.jar INPUT OUTPUT} */
@Command(
        name = "TriageJob",
        sortOptions = false,
        description = "Analyse every capture below INPUT, and write triage.json, triage.html and findings.parquet.")
public final class TriageJob implements Callable<Integer> {
    private static final int UNUSABLE = 2;

    @Parameters(index = "0", paramLabel = "INPUT", description = "A folder, as a URI of any Hadoop file system.")
    private String input;

    @Parameters(index = "1", paramLabel = "OUTPUT", description = "The folder for the results, likewise.")
    private String output;

    @Option(names = "--package", paramLabel = "NAME", description = "Keep only the findings of this app.")
    private @Nullable String packageName;

    @Option(names = "--mapping", paramLabel = "URI", description = "Retrace stacks with this R8 or ProGuard mapping.")
    private @Nullable String mapping;

    @Option(names = "--redact", description = "Mask private values in every output.")
    private boolean redact;

    @Option(names = "--by-folder", description = "Read each subfolder of INPUT as one capture.")
    private boolean byFolder;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "How long one capture may take (default: 600).")
    private int timeout = 600;

    @Option(names = "--heap", paramLabel = "MIB", description = "The Java heap for one capture (default: 2048).")
    private int heap = 2048;

    @Option(names = "--tasks", paramLabel = "N", description = "How many tasks share the captures (default: by size).")
    private @Nullable Integer tasks;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // picocli reads it.
    private boolean help;

    private TriageJob() {}

    public static void main(String[] args) {
        int status = new CommandLine(new TriageJob()).setExpandAtFiles(false).execute(args);
        // In a cluster manager's own JVM, an exit counts as a failure even with status 0.
        if (status != 0) {
            System.exit(status);
        }
    }

    @Override
    public Integer call() throws IOException {
        if (timeout < 1 || heap < 32 || (tasks != null && tasks < 1)) {
            return refuse("--timeout and --tasks take at least 1, and --heap at least 32");
        }
        SparkSession spark = SparkSession.builder()
                .appName("ServiceScope triage")
                // The results are records, which Kryo cannot rebuild.
                .config("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .getOrCreate();
        try {
            run(spark);
            return 0;
        } catch (UnusableInputException | IOException e) {
            return refuse(String.valueOf(e.getMessage()));
        } finally {
            spark.stop();
        }
    }

    private void run(SparkSession spark) throws IOException {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        Configuration hadoop = context.hadoopConfiguration();
        AnalyzerSettings settings = new AnalyzerSettings(packageName, readMapping(hadoop), redact, timeout, heap);
        CaptureListing listing = CaptureListing.below(new Path(input), byFolder, hadoop);
        JobOutput results = JobOutput.in(new Path(output), new Path(input), hadoop);

        List<List<StoredCapture>> shares = TaskShares.of(
                listing.captures(),
                tasks != null ? tasks : TaskShares.count(listing.captures(), context.defaultParallelism()));
        JavaRDD<CaptureResult> analysed = context.parallelize(shares, shares.size())
                .flatMap(new TriageTask(
                        context.broadcast(settings), context.broadcast(new SerializableConfiguration(hadoop))))
                .persist(StorageLevel.DISK_ONLY());
        Tally total = analysed.treeAggregate(new Tally(), (sum, result) -> add(sum, result.tally()), TriageJob::add);
        listing.unreadable()
                .forEach((file, reason) ->
                        total.add(CaptureResult.failed(file, reason, redact).tally()));

        results.write(spark, analysed, total);
        System.err.println("TriageJob: analysed " + total.analysed() + ", and listed "
                + total.failures().size() + " as failures");
    }

    private static Tally add(Tally sum, Tally part) {
        sum.add(part);
        return sum;
    }

    /** A bad mapping would fail every capture, so it is refused here. */
    private List<String> readMapping(Configuration hadoop) throws IOException {
        if (mapping == null) {
            return List.of();
        }
        Path file = new Path(mapping);
        try (InputStream in = file.getFileSystem(hadoop).open(file)) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            Mapping.parse(lines);
            return lines;
        }
    }

    private static int refuse(String message) {
        System.err.println("TriageJob: " + message);
        return UNUSABLE;
    }
}
