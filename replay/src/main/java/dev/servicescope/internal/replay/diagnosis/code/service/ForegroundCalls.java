package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every call of startForeground in an app, taken out of the wrappers that only pass a service on. */
final class ForegroundCalls {
    private static final int MOST_WRAPPERS = 4;

    /**
     * @param receiver the narrowest class that the code states for the service
     * @param wrappers the methods between this site and Android's
     */
    record ForegroundCall(Site site, String receiver, List<AppMethod> wrappers) {}

    private final CodeGraph graph;
    private final List<ForegroundCall> all = new ArrayList<>();

    ForegroundCalls(CodeGraph graph) {
        this.graph = graph;
        graph.callsOf(ServiceApi.START_FOREGROUND).forEach(site -> add(site, 0, List.of()));
    }

    private void add(Site site, int argument, List<AppMethod> wrappers) {
        int register = site.op().reads().get(argument);
        String receiver = graph.statedClass(site, register);
        Integer parameter = graph.definitions(site, register).parameter();
        AppMethod method = site.method();
        boolean wraps = parameter != null && !isParticular(receiver) && wrappers.size() < MOST_WRAPPERS;
        if (parameter == null
                || !wraps
                || (method.isVirtual() && graph.callers(method).isEmpty())) {
            all.add(new ForegroundCall(site, receiver, wrappers));
            return;
        }
        List<AppMethod> more =
                Stream.concat(wrappers.stream(), Stream.of(method)).toList();
        graph.callers(method).forEach(caller -> add(caller, parameter, more));
    }

    /** Whether a class is one of the app's services, or a base of some, and not just any Service. */
    private boolean isParticular(String className) {
        return graph.hierarchy().declares(className) && graph.hierarchy().isService(className);
    }

    /** Whether some method that makes the call could not be translated. */
    boolean anyUnreadable() {
        return graph.code().users(ServiceApi.START_FOREGROUND.methodName(), named -> true).stream()
                .anyMatch(method -> method.body() == null);
    }

    /** The calls that may be made on a service. One on any Service counts unless only other services use its class. */
    List<ForegroundCall> on(String service) {
        return all.stream()
                .filter(call -> isParticular(call.receiver())
                        ? graph.hierarchy().isSubtype(service, call.receiver())
                        : uses(service, call)
                                || graph.hierarchy().services().stream().noneMatch(other -> uses(other, call)))
                .toList();
    }

    private boolean uses(String service, ForegroundCall call) {
        String holder = ShortNames.outer(call.site().className());
        List<String> lineage = graph.hierarchy().lineage(service);
        return lineage.contains(holder)
                || lineage.stream()
                        .flatMap(type -> graph.methodsOf(type).stream())
                        .flatMap(Site::in)
                        .anyMatch(site -> site.op() instanceof Op.Call used
                                && ShortNames.outer(used.method().owner()).equals(holder));
    }
}
