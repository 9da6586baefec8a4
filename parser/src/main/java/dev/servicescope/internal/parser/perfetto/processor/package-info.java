/** Runs Perfetto's trace processor, in Wasmtime or over HTTP, and speaks its RPC. */
@NullMarked
package dev.servicescope.internal.parser.perfetto.processor;

import org.jspecify.annotations.NullMarked;
