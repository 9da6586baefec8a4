package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.perfetto.fixture.Incidents;
import dev.servicescope.internal.parser.perfetto.fixture.ThreadWriter;
import dev.servicescope.internal.parser.perfetto.processor.CompiledProcessor;
import dev.servicescope.internal.parser.perfetto.processor.EmbeddedTransport;
import dev.servicescope.internal.parser.perfetto.processor.RpcClient;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import io.github.kawamuray.wasmtime.Config;
import io.github.kawamuray.wasmtime.Engine;
import io.github.kawamuray.wasmtime.Module;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The Java half of {@code parser/bench/trace.sh}. */
final class LoadBenchmark {
    private static final int RUNS = 5;
    private static final int STEPS_PER_MEGABYTE = 5_750;

    private interface Load {
        void run(InputStream trace) throws IOException;
    }

    private LoadBenchmark() {}

    /** {@code write MEGABYTES FILE} or {@code load FILE}. */
    public static void main(String[] args) throws IOException {
        if (args[0].equals("write")) {
            Files.write(Path.of(args[2]), busyDevice(Integer.parseInt(args[1])));
        } else {
            compare(Path.of(args[1]));
        }
    }

    /** The sample's ANR, among sixteen threads that run, draw and call system_server. */
    private static byte[] busyDevice(int megabytes) {
        Incidents incident = new Incidents().started(false).waitingForALock().timedOut();
        int steps = megabytes * STEPS_PER_MEGABYTE / 16;
        for (int app = 0; app < 16; app++) {
            ThreadWriter thread = incident.trace.process(7_000 + app, "com.example.app" + app);
            ThreadWriter server = incident.trace.thread(incident.system, 1_600 + app, "binder:1500_" + app);
            for (int step = 0; step < steps; step++) {
                double at = 24_000.0 * step / steps;
                thread.runs(at, at + 0.3).slice(at + 0.01, at + 0.29, "Choreographer#doFrame " + step % 1_000);
                if (step % 2 == 0) {
                    thread.calls(server, at + 0.1, at + 0.2);
                }
            }
        }
        return incident.bytes();
    }

    private static void compare(Path trace) throws IOException {
        CompiledProcessor.await(text -> {});
        CompiledProcessor bare = compileWithoutDeadlines();
        Map<String, Load> loads = new LinkedHashMap<>();
        loads.put("bare engine", in -> loadUnchecked(bare, in));
        loads.put(
                "load",
                in -> TraceProcessor.load("trace", in, null, false, text -> {}).close());
        loads.put("load and read", in -> PerfettoReader.read("trace", in, null, text -> {}));
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        for (int run = 0; run < RUNS; run++) {
            for (Map.Entry<String, Load> load : loads.entrySet()) {
                long start = System.nanoTime();
                try (InputStream in = Files.newInputStream(trace)) {
                    load.getValue().run(in);
                }
                seconds.computeIfAbsent(load.getKey(), name -> new ArrayList<>())
                        .add((System.nanoTime() - start) / 1e9);
            }
        }
        seconds.values().forEach(Collections::sort);
        double base = seconds.get("bare engine").get(RUNS / 2);
        seconds.forEach((name, times) -> System.out.printf(
                Locale.ROOT,
                "%-14s median %.2f s (%.2f to %.2f), %+.0f%%%n",
                name,
                times.get(RUNS / 2),
                times.get(0),
                times.get(RUNS - 1),
                100 * (times.get(RUNS / 2) / base - 1)));
    }

    /** The same module, without the checks that let a query be interrupted. */
    private static CompiledProcessor compileWithoutDeadlines() throws IOException {
        Engine engine =
                new Engine(new Config().wasmSimd(true).wasmBulkMemory(true).wasmReferenceTypes(true));
        try (InputStream wasm = CompiledProcessor.class.getResourceAsStream("wasm/trace_processor.wasm")) {
            return new CompiledProcessor(
                    engine,
                    Module.fromBinary(engine, wasm.readAllBytes()),
                    new Module(engine, CompiledProcessor.REPLY_HOOK.getBytes(StandardCharsets.UTF_8)));
        }
    }

    private static void loadUnchecked(CompiledProcessor engine, InputStream in) throws IOException {
        try (RpcClient client = new RpcClient(new EmbeddedTransport(engine, EmbeddedTransport.MEMORY_CAP))) {
            client.reset(false);
            byte[] chunk = new byte[1 << 20];
            for (int length = in.read(chunk); length > 0; length = in.read(chunk)) {
                client.append(chunk, length);
            }
            client.finish();
        }
    }
}
