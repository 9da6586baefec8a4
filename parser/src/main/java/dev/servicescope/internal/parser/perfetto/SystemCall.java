package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import org.jspecify.annotations.Nullable;

/** A call about a service that system_server handled. */
record SystemCall(
        Slice slice,
        TraceEvidence.Api api,
        @Nullable Component component,
        @Nullable String client,
        @Nullable Integer clientPid) {
    SystemCall naming(@Nullable Component service) {
        return component == null ? new SystemCall(slice, api, service, client, clientPid) : this;
    }

    TraceEvidence.Call place(Placement placement) {
        return new TraceEvidence.Call(placement.originOf(slice), api, component, client, clientPid);
    }
}
