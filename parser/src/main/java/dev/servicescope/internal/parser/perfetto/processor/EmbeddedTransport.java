package dev.servicescope.internal.parser.perfetto.processor;

import io.github.kawamuray.wasmtime.Disposable;
import io.github.kawamuray.wasmtime.Extern;
import io.github.kawamuray.wasmtime.Func;
import io.github.kawamuray.wasmtime.FuncType;
import io.github.kawamuray.wasmtime.ImportType;
import io.github.kawamuray.wasmtime.Linker;
import io.github.kawamuray.wasmtime.Memory;
import io.github.kawamuray.wasmtime.Store;
import io.github.kawamuray.wasmtime.Trap;
import io.github.kawamuray.wasmtime.Val;
import io.github.kawamuray.wasmtime.WasmFunctionError;
import io.github.kawamuray.wasmtime.WasmtimeException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One instance of the WebAssembly trace processor, in this JVM. For one thread at a time. */
public final class EmbeddedTransport implements Transport, GuestSystem.Heap {
    /** Java sees the processor's memory as one ByteBuffer, which ends at 2 GiB. */
    public static final long MEMORY_CAP = 2_000L << 20;

    private static final int PAGE = 1 << 16;
    private static final int REQUEST_BUFFER = 2 << 20;
    private static final Duration START_LIMIT = Duration.ofMinutes(1);

    private final Deque<Disposable> owned = new ArrayDeque<>();
    private final long memoryCap;
    private final Store<Void> store;
    private final Linker linker;
    private final Memory memory;
    private final Func onRequest;
    private final int requestAddress;
    private Consumer<ByteBuffer> replies = fragment -> {};
    private @Nullable RuntimeException hostFailure;
    private boolean outOfMemory;
    private boolean spent;

    public EmbeddedTransport(CompiledProcessor compiled, long memoryCap) {
        this.memoryCap = memoryCap;
        store = new Store<>(null, compiled.engine());
        linker = new Linker(compiled.engine());
        owned.push(store);
        owned.push(linker);
        allow(START_LIMIT);
        GuestSystem system = new GuestSystem(this);
        for (ImportType wanted : compiled.processor().imports()) {
            define(wanted.module(), wanted.name(), wanted.func(), args -> system.call(wanted.name(), args));
        }
        define("host", "reply", FuncType.emptyResults(Val.Type.I32, Val.Type.I32), args -> {
            replies.accept(view().slice(args[0].i32(), args[1].i32()));
            return 0;
        });
        linker.module(store, "processor", compiled.processor());
        linker.module(store, "hook", compiled.replyHook());
        memory = linker.get(store, "processor", "memory").orElseThrow().memory();
        owned.push(memory);
        export("processor", "emscripten_stack_init").call(store);
        export("processor", "__wasm_call_ctors").call(store);
        Val replySlot = export("hook", "install").call(store)[0];
        requestAddress = export("processor", "trace_processor_rpc_init")
                .call(store, replySlot, Val.fromI32(REQUEST_BUFFER))[0]
                .i32();
        onRequest = export("processor", "trace_processor_on_rpc_request");
    }

    @Override
    public void exchange(byte[] request, Duration limit, Consumer<ByteBuffer> receiver) {
        if (spent) {
            throw new TraceProcessorException("the trace processor has stopped; load the trace again");
        }
        replies = receiver;
        allow(limit);
        spent = true;
        try {
            for (int sent = 0; sent < request.length; sent += REQUEST_BUFFER) {
                int length = Math.min(REQUEST_BUFFER, request.length - sent);
                view().put(requestAddress, request, sent, length);
                onRequest.call(store, Val.fromI32(length));
            }
        } catch (RuntimeException e) {
            throw explain(e, limit);
        }
        if (outOfMemory) {
            throw memoryExhausted(null);
        }
        spent = false;
    }

    private RuntimeException explain(RuntimeException failure, Duration limit) {
        if (outOfMemory) {
            return memoryExhausted(failure);
        }
        if (hostFailure != null) {
            return hostFailure;
        }
        if (failure instanceof WasmFunctionError.TrapError trap && trap.trap() == Trap.INTERRUPT) {
            return TraceProcessorException.timedOut(limit, failure);
        }
        return new TraceProcessorException(
                "the trace processor crashed: "
                        + String.valueOf(failure.getMessage())
                                .lines()
                                .findFirst()
                                .orElse(""),
                failure);
    }

    private TraceProcessorException memoryExhausted(@Nullable Throwable cause) {
        return new TraceProcessorException(
                "the embedded trace processor needs more than its " + (memoryCap >> 20)
                        + " MiB of memory; run 'trace_processor --httpd' and give its address to --trace-processor",
                cause);
    }

    @Override
    public ByteBuffer view() {
        return memory.buffer(store).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public boolean growTo(long bytes) {
        long size = memory.dataSize(store);
        try {
            if (bytes <= memoryCap) {
                // Pages cost nothing until they are touched, so growing ahead only saves calls.
                long target = Math.min(memoryCap, Math.max(bytes, size + size / 4));
                memory.grow(store, Math.max(0, target - size + PAGE - 1) / PAGE);
                return true;
            }
        } catch (WasmtimeException ignored) {
            // The machine has less to give than the cap.
        }
        outOfMemory = true;
        return false;
    }

    @Override
    public long cap() {
        return memoryCap;
    }

    private void allow(Duration limit) {
        store.setEpochDeadline(limit.dividedBy(CompiledProcessor.TICK) + 1);
    }

    private void define(String module, String name, FuncType type, Function<Val[], Number> body) {
        Func function = new Func(store, type, (caller, args, results) -> {
            try {
                Number result = body.apply(args);
                if (results.length > 0) {
                    results[0] = switch (type.getResults()[0]) {
                        case I64 -> Val.fromI64(result.longValue());
                        case F64 -> Val.fromF64(result.doubleValue());
                        default -> Val.fromI32(result.intValue());
                    };
                }
            } catch (RuntimeException e) {
                // Wasmtime turns the exception into a trap and keeps only its text.
                hostFailure = e;
                throw e;
            }
        });
        owned.push(function);
        linker.define(store, module, name, Extern.fromFunc(function));
    }

    private Func export(String module, String name) {
        Func function = linker.get(store, module, name).orElseThrow().func();
        owned.push(function);
        return function;
    }

    @Override
    public void close() {
        spent = true;
        while (!owned.isEmpty()) {
            owned.pop().dispose();
        }
    }
}
