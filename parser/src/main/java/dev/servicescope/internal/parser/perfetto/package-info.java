/**
 * Reads Perfetto traces by asking Perfetto's own trace processor, embedded as WebAssembly or reached over HTTP.
 * {@code TraceSniffer} is the only class that a run without a trace loads.
 */
@NullMarked
package dev.servicescope.internal.parser.perfetto;

import org.jspecify.annotations.NullMarked;
