package dev.servicescope.spark;

import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.triage.Tally;
import dev.servicescope.internal.report.redaction.Redactor;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.function.UnaryOperator;

/**
 * The JVM that analyses a task's captures. It reads the settings and then one request after another from standard
 * input, and answers each on standard output. It needs nothing of Spark.
 */
final class AnalyzerMain {
    /** Analyse what is at {@code path}, and call it {@code name}. */
    record Request(String name, String path) implements Serializable {}

    private AnalyzerMain() {}

    public static void main(String[] args) throws IOException, ClassNotFoundException, InterruptedException {
        System.setOut(System.err);
        ObjectInputStream in = new ObjectInputStream(System.in);
        AnalyzerSettings settings = (AnalyzerSettings) in.readObject();
        ObjectOutputStream out =
                new ObjectOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
        out.flush();
        BlockingQueue<Request> requests = new SynchronousQueue<>();
        Thread listener = new Thread(() -> listen(in, requests), "requests");
        listener.setDaemon(true);
        listener.start();
        while (true) {
            out.writeObject(analyse(requests.take(), settings));
            out.reset();
            out.flush();
        }
    }

    /** The input ends when the executor does, and this JVM must not outlive it, whatever it is stuck in. */
    private static void listen(ObjectInputStream in, BlockingQueue<Request> requests) {
        try {
            while (true) {
                requests.put((Request) in.readObject());
            }
        } catch (IOException | ClassNotFoundException | InterruptedException ended) {
            Runtime.getRuntime().halt(0);
        }
    }

    private static CaptureResult analyse(Request request, AnalyzerSettings settings) {
        Redactor redactor = settings.redact() ? new Redactor() : null;
        UnaryOperator<String> mask = redactor == null ? UnaryOperator.identity() : redactor;
        List<Analysis> done = new ArrayList<>();
        Tally tally = Tally.of(
                        new Input.OnDisk(request.name(), Path.of(request.path())),
                        ReadOptions.defaults().withThreads(1),
                        new Diagnosis.Options(settings.packageName(), settings.mapping()),
                        analysis -> {
                            if (redactor != null) {
                                redactor.learnIfQuoted(analysis);
                            }
                            done.add(analysis);
                        })
                .masked(mask);
        return new CaptureResult(
                tally,
                done.stream()
                        .flatMap(analysis -> analysis.findings().stream()
                                .map(finding -> FindingRow.of(
                                        request.name(), analysis.capture().device(), finding, mask)))
                        .toList());
    }
}
