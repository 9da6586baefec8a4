package dev.servicescope.internal.parser.perfetto.processor;

import io.github.kawamuray.wasmtime.Config;
import io.github.kawamuray.wasmtime.Engine;
import io.github.kawamuray.wasmtime.Module;
import io.github.kawamuray.wasmtime.WasmtimeException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * The trace processor as machine code, made once per JVM and kept in the user's cache.
 *
 * @param replyHook a module that puts the host's reply function into the processor's function table
 */
public record CompiledProcessor(Engine engine, Module processor, Module replyHook) {
    /** How often the engine's epoch advances. Each instance counts its own deadline in these ticks. */
    static final Duration TICK = Duration.ofMillis(250);

    private static final String CODE = "code";

    public static final String REPLY_HOOK = """
            (module
              (import "host" "reply" (func $reply (param i32 i32)))
              (import "processor" "__indirect_function_table" (table $functions 0 funcref))
              (elem declare func $reply)
              (func (export "install") (result i32) (table.grow $functions (ref.func $reply) (i32.const 1))))
            """;

    /** Starts compiling when first used. */
    private static final class Shared {
        static final Future<CompiledProcessor> RESULT =
                CompletableFuture.supplyAsync(CompiledProcessor::compile, work -> daemon("trace-compiler", work));

        /** Loading the class does the work. */
        static void start() {}
    }

    /** Compiles in the background, unless an earlier run has left the code. A failure shows when a trace is read. */
    public static void startUnlessCached() {
        Path cache = CacheFolder.open();
        if (cache != null && !Files.isDirectory(cache.resolve(CODE).resolve("modules"))) {
            Shared.start();
        }
    }

    public static CompiledProcessor await(Consumer<String> progress) {
        try {
            for (int waited = 2; ; waited += 2) {
                try {
                    return Shared.RESULT.get(2, TimeUnit.SECONDS);
                } catch (TimeoutException stillCompiling) {
                    progress.accept("Compiling the trace processor, for the first trace only: " + waited + " s");
                }
            }
        } catch (ExecutionException e) {
            throw new TraceProcessorException(
                    "the embedded trace processor cannot start: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + "; use --trace-processor URL",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TraceProcessorException("interrupted while the trace processor was starting", e);
        }
    }

    private static CompiledProcessor compile() {
        Path cache = CacheFolder.open();
        try (InputStream wasm = CompiledProcessor.class.getResourceAsStream("wasm/trace_processor.wasm")) {
            if (wasm == null) {
                throw new IOException("this build does not hold it");
            }
            NativeLibrary.load(cache);
            Config config = new Config()
                    .wasmSimd(true)
                    .wasmBulkMemory(true)
                    .wasmReferenceTypes(true)
                    .epochInterruption(true);
            if (cache != null) {
                keepCodeIn(cache, config);
            }
            Engine engine = new Engine(config);
            CompiledProcessor compiled = new CompiledProcessor(
                    engine,
                    Module.fromBinary(engine, wasm.readAllBytes()),
                    new Module(engine, REPLY_HOOK.getBytes(StandardCharsets.UTF_8)));
            daemon("trace-deadlines", compiled::tick);
            return compiled;
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    private static void keepCodeIn(Path cache, Config config) {
        String folder = cache.resolve(CODE).toString().replace("\\", "\\\\").replace("\"", "\\\"");
        // Past the threshold Wasmtime would recompress the code, in a thread that a short run never lets finish.
        String settings = "[cache]\nenabled = true\ndirectory = \"" + folder + "\"\n"
                + "optimized-compression-usage-counter-threshold = '1T'\n";
        try {
            Path file = cache.resolve("wasmtime.toml");
            Path partial = Files.writeString(Files.createTempFile(cache, "wasmtime", ".part"), settings);
            config.cacheConfigLoad(Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE));
        } catch (IOException | WasmtimeException ignored) {
            // Without its cache the processor starts slowly, and works all the same.
        }
    }

    private void tick() {
        try {
            while (true) {
                Thread.sleep(TICK.toMillis());
                engine.incrementEpoch();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
