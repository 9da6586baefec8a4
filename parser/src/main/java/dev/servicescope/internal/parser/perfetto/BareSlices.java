package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.perfetto.ServiceMessage.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Before API 34 the slices {@code serviceBind}, {@code serviceUnbind} and {@code serviceStop} name no service. This
 * names those for which the order of one process's messages leaves a single candidate.
 */
final class BareSlices {
    private static final long SAME_BATCH_NANOS = 1_000_000_000L;

    private BareSlices() {}

    /** @param wholeLife the trace saw the process start, so it has no services but those it is seen to create */
    static void name(List<ServiceMessage> messages, boolean wholeLife) {
        nameBindsAfterCreation(messages);
        nameStopsBeforeRecreation(messages);
        if (wholeLife) {
            nameByTheOnlyService(messages);
        }
    }

    /** system_server sends a new service's creation, bindings and starts in a row, under one lock. */
    private static void nameBindsAfterCreation(List<ServiceMessage> messages) {
        for (int i = 1; i < messages.size(); i++) {
            ServiceMessage before = messages.get(i - 1);
            ServiceMessage message = messages.get(i);
            if (before.kind == Kind.CREATE
                    && message.kind == Kind.BIND
                    && message.token == null
                    && message.slice.start() - before.slice.end() < SAME_BATCH_NANOS) {
                message.belongsWith(before);
            }
        }
    }

    /** A service that is created again was stopped in between, and unbound first if it was bound. */
    private static void nameStopsBeforeRecreation(List<ServiceMessage> messages) {
        Map<Component, Integer> lastCreated = new HashMap<>();
        for (int i = 0; i < messages.size(); i++) {
            ServiceMessage message = messages.get(i);
            Integer earlier = message.kind == Kind.CREATE && message.component != null
                    ? lastCreated.put(message.component, i)
                    : null;
            if (earlier != null) {
                nameEnding(messages.get(earlier), messages.subList(earlier + 1, i));
            }
        }
    }

    private static void nameEnding(ServiceMessage creation, List<ServiceMessage> after) {
        ServiceMessage stop = onlyBare(Kind.STOP, after);
        if (stop == null) {
            return;
        }
        stop.belongsWith(creation);
        ServiceMessage first = after.get(0);
        ServiceMessage unbind = onlyBare(Kind.UNBIND, after.subList(0, after.indexOf(stop)));
        if (unbind != null && first.kind == Kind.BIND && Objects.equals(first.token, creation.token)) {
            unbind.belongsWith(creation);
        }
    }

    private static @Nullable ServiceMessage onlyBare(Kind kind, List<ServiceMessage> messages) {
        List<ServiceMessage> bare = messages.stream()
                .filter(message -> message.kind == kind && message.token == null)
                .limit(2)
                .toList();
        return bare.size() == 1 ? bare.get(0) : null;
    }

    private static void nameByTheOnlyService(List<ServiceMessage> messages) {
        List<ServiceMessage> perhapsAlive = new ArrayList<>();
        for (ServiceMessage message : messages) {
            if (message.kind == Kind.CREATE) {
                perhapsAlive.add(message);
            } else if (message.token == null && perhapsAlive.size() == 1) {
                message.belongsWith(perhapsAlive.get(0));
            }
            if (message.kind == Kind.STOP && message.token != null) {
                perhapsAlive.removeIf(creation -> Objects.equals(creation.token, message.token));
            }
        }
    }
}
