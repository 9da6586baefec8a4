package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.parser.perfetto.ServiceMessage.Kind;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What apps' main threads did for their services, each in order of time.
 *
 * @param appStarts the {@code bindApplication} slices
 */
record AppSlices(List<ServiceMessage> messages, List<Slice> appStarts) {
    private static final String APP_START = "bindApplication";
    // requestServiceBinding=Intent { cmp=com.shop/.Sync }. bindSeq=7, in system_server from API 34
    private static final String BIND_REQUEST = "requestServiceBinding=";

    static AppSlices read(TraceProcessor trace, List<SystemCall> calls) {
        List<String> prefixes = new ArrayList<>(List.of(APP_START, BIND_REQUEST));
        for (Kind kind : Kind.values()) {
            prefixes.add(kind.slice);
            prefixes.add(kind.scheduled);
        }
        Joiner joiner = new Joiner(calls);
        trace.each(
                "SELECT " + Slice.COLUMNS + " FROM " + Slice.TABLES + " WHERE " + Slice.nameStartsWith(prefixes)
                        + " ORDER BY s.ts, s.id",
                row -> joiner.add(Slice.of(row)));
        return joiner.finish();
    }

    /** Joins each message to the instants before it, and then to the other messages of its process. */
    private static final class Joiner {
        private final Map<Long, List<SystemCall>> bindCallsByThread;
        private final List<ServiceMessage> messages = new ArrayList<>();
        private final Map<Long, Slice> appStarts = new LinkedHashMap<>();
        private final Map<String, Slice> scheduled = new HashMap<>();
        private final Map<String, Slice> bindRequests = new HashMap<>();

        Joiner(List<SystemCall> calls) {
            bindCallsByThread = calls.stream()
                    .filter(call -> call.api() == TraceEvidence.Api.BIND_SERVICE)
                    .collect(Collectors.groupingBy(call -> call.slice().thread().id()));
        }

        void add(Slice slice) {
            ServiceMessage message = ServiceMessage.of(slice);
            boolean onMainThread = slice.thread().tid() == slice.thread().pid();
            if (message != null && onMainThread) {
                joinToInstants(message);
                messages.add(message);
            } else if (slice.name().equals(APP_START) && onMainThread) {
                appStarts.putIfAbsent(slice.thread().id(), slice);
            } else if (slice.name().startsWith(BIND_REQUEST)) {
                String sequence = slice.find(ServiceMessage.BIND_SEQ);
                if (sequence != null) {
                    bindRequests.put(sequence, slice);
                }
            }
            for (Kind kind : Kind.values()) {
                if (slice.name().startsWith(kind.scheduled)) {
                    scheduled.put(ServiceMessage.key(kind, slice), slice);
                }
            }
        }

        private void joinToInstants(ServiceMessage message) {
            Slice request = bindRequests.remove(message.slice.find(ServiceMessage.BIND_SEQ));
            if (request != null) {
                message.queuedAt = request.start();
                if (message.component == null) {
                    message.component = targetOf(request);
                }
            }
            Slice queued = scheduled.remove(ServiceMessage.key(message.kind, message.slice));
            if (queued != null) {
                message.queuedAt = queued.start();
            }
        }

        private @Nullable Component targetOf(Slice request) {
            for (SystemCall call :
                    bindCallsByThread.getOrDefault(request.thread().id(), List.of())) {
                if (call.component() != null && call.slice().encloses(request)) {
                    return call.component();
                }
            }
            return request.intentTarget();
        }

        AppSlices finish() {
            messages.stream()
                    .collect(Collectors.groupingBy(
                            message -> message.slice.thread().id()))
                    .forEach((thread, ofProcess) -> {
                        nameByToken(ofProcess);
                        BareSlices.name(ofProcess, appStarts.containsKey(thread));
                    });
            return new AppSlices(messages, List.copyOf(appStarts.values()));
        }

        private static void nameByToken(List<ServiceMessage> messages) {
            Map<String, Component> known = new HashMap<>();
            for (ServiceMessage message : messages) {
                if (message.token != null && message.component != null) {
                    known.putIfAbsent(message.token, message.component);
                }
            }
            for (ServiceMessage message : messages) {
                if (message.component == null) {
                    message.component = known.get(message.token);
                }
            }
        }
    }
}
