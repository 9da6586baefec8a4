package dev.servicescope.internal.parser.perfetto.processor;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;

/** Carries the RPC byte stream to one trace processor. */
interface Transport extends AutoCloseable {
    /**
     * Sends one request, and returns once all of its replies have been passed on, in fragments of any size. A fragment
     * is valid only during the call that passes it.
     *
     * @throws TraceProcessorException when the processor fails or outlasts {@code limit}; the transport is then spent
     */
    void exchange(byte[] request, Duration limit, Consumer<ByteBuffer> replies);

    @Override
    void close();
}
