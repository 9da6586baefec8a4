package dev.servicescope.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** What an executor does with one share of the captures. */
record TriageTask(Broadcast<AnalyzerSettings> settings, Broadcast<SerializableConfiguration> hadoop)
        implements FlatMapFunction<List<StoredCapture>, CaptureResult> {
    @Override
    public Iterator<CaptureResult> call(List<StoredCapture> share) throws IOException, InterruptedException {
        List<CaptureResult> results = new ArrayList<>();
        try (GuardedAnalyzer analyzer = new GuardedAnalyzer(
                settings.value(),
                hadoop.value().value(),
                AnalyzerProcess.ownJar(),
                Path.of(SparkFiles.getRootDirectory()))) {
            for (StoredCapture capture : share) {
                if (TaskContext.get().isInterrupted()) {
                    throw new TaskKilledException();
                }
                results.add(analyzer.analyse(capture));
            }
        }
        return results.iterator();
    }
}
