package dev.servicescope.spark;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.triage.Group;
import dev.servicescope.internal.replay.triage.Tally;
import dev.servicescope.internal.report.html.HtmlPage;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.json.TriageJson;
import dev.servicescope.internal.report.layout.TriageLayout;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The folder of a job's results. Those of an earlier run are replaced, and nothing else in it is touched. */
record JobOutput(FileSystem system, Path folder) {
    private static final String JSON = "triage.json";
    private static final int ROWS_PER_FILE = 500_000;

    /** Makes the folder at once, so that a job which cannot write fails before its work. */
    static JobOutput in(Path output, Path input, Configuration hadoop) throws IOException {
        FileSystem system = output.getFileSystem(hadoop);
        Path folder = system.makeQualified(output);
        if ((folder + "/").startsWith(input.getFileSystem(hadoop).makeQualified(input) + "/")) {
            throw new UnusableInputException(
                    output.toString(), "is inside INPUT, where the next run would take the results for captures");
        }
        if (!system.mkdirs(folder)) {
            throw new UnusableInputException(output.toString(), "cannot be made");
        }
        return new JobOutput(system, folder);
    }

    /** The JSON appears last and whole, so that it marks a finished run. */
    void write(SparkSession spark, JavaRDD<CaptureResult> results, Tally total) throws IOException {
        Path json = new Path(folder, JSON);
        system.delete(json, false);
        long findings = total.groups().stream().mapToLong(Group::count).sum();
        JavaRDD<Row> rows = results.flatMap(result -> result.findings().iterator())
                .map(finding -> RowFactory.create(finding.cells().toArray()));
        spark.createDataFrame(rows, StructType.fromDDL(FindingRow.COLUMNS))
                .repartition((int) (findings / ROWS_PER_FILE + 1))
                .write()
                .mode(SaveMode.Overwrite)
                .parquet(new Path(folder, "findings.parquet").toString());
        write(
                new Path(folder, "triage.html"),
                HtmlPage.document(
                        "ServiceScope triage", UnaryOperator.identity(), page -> new TriageLayout(page).write(total)));
        Path partial = new Path(folder, JSON + ".part");
        write(partial, Json.toText(total, TriageJson::write) + "\n");
        if (!system.rename(partial, json)) {
            throw new IOException(json + ": cannot be written");
        }
    }

    private void write(Path file, String text) throws IOException {
        try (OutputStream out = system.create(file, true)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }
}
