package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.graph.ClassHierarchy;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One service's code, and which of it can lead to startForeground whatever the values are. */
final class ServiceCode {
    private final CodeGraph graph;
    private final ClassHierarchy hierarchy;
    private final String className;
    private final List<String> lineage;
    private final List<ForegroundCalls.ForegroundCall> calls;
    private final Set<AppMethod> leading;
    private final Set<AppMethod> stopping;
    private final Map<AppMethod, BitSet> toCall = new HashMap<>();
    private final Map<AppMethod, BitSet> toCallOrHandOff = new HashMap<>();

    ServiceCode(CodeGraph graph, ForegroundCalls foregroundCalls, String className) {
        this.graph = graph;
        this.className = className;
        hierarchy = graph.hierarchy();
        lineage = hierarchy.lineage(className);
        calls = foregroundCalls.on(className);
        leading = withCallers(calls.stream().map(call -> call.site().method()).toList());
        calls.forEach(call -> leading.addAll(call.wrappers()));
        stopping = withCallers(ownCalls(ServiceApi::stopsSelf).map(Site::method).toList());
    }

    /** A sibling service shares the base class, but its callbacks never run on this one. */
    private Set<AppMethod> withCallers(List<AppMethod> methods) {
        return graph.withCallers(
                methods,
                caller -> caller.isStatic()
                        || isOwn(caller)
                        || !hierarchy.isService(caller.member().owner())
                        || !Callback.isOne(caller));
    }

    String className() {
        return className;
    }

    List<ForegroundCalls.ForegroundCall> calls() {
        return calls;
    }

    /** In order. */
    Map<Callback, AppMethod> callbacks() {
        Map<Callback, AppMethod> found = new EnumMap<>(Callback.class);
        for (Callback callback : Callback.values()) {
            found.computeIfAbsent(callback, key -> callback.in(className, hierarchy));
        }
        return found;
    }

    boolean isOwn(AppMethod method) {
        return lineage.contains(method.member().owner());
    }

    boolean isWrapper(AppMethod method) {
        return calls.stream().anyMatch(call -> call.wrappers().contains(method));
    }

    boolean leadsToCall(AppMethod method) {
        return leading.contains(method);
    }

    boolean leadsToStop(AppMethod method) {
        return stopping.contains(method);
    }

    /** The calls of Android's, anywhere in the app, that the code states to be on this service. */
    Stream<Site> ownCalls(Predicate<ServiceApi> which) {
        return Stream.of(ServiceApi.values())
                .filter(which)
                .flatMap(api -> graph.callsOf(api).stream())
                .filter(site -> {
                    String receiver = graph.statedClass(site, site.op().reads().get(0));
                    return hierarchy.declares(receiver) ? lineage.contains(receiver) : isOwn(site.method());
                });
    }

    /** The methods, other than a start's callbacks, from which Android or a library can come to this call. */
    List<AppMethod> otherEntries(ForegroundCalls.ForegroundCall call) {
        return withCallers(List.of(call.site().method())).stream()
                .filter(method -> !(Callback.isOne(method)
                        && hierarchy.isService(method.member().owner())))
                .filter(method -> graph.coroutines().isBody(method)
                        || graph.callers(method).isEmpty())
                .filter(method -> !method.isPrivate() || isLambdaBody(method))
                .toList();
    }

    private boolean isLambdaBody(AppMethod method) {
        return graph.methodsOf(method.member().owner()).stream()
                .flatMap(Site::in)
                .anyMatch(site ->
                        site.op() instanceof Op.Lambda lambda && lambda.body().equals(method.member()));
    }

    /** The methods of a new task, listener or coroutine through which it can make the call when it is run. */
    List<AppMethod> laterMethods(Op creation) {
        if (creation instanceof Op.Lambda lambda) {
            return Stream.ofNullable(hierarchy.method(lambda.body()))
                    .filter(method -> leading.contains(method) || handsOff(method))
                    .toList();
        }
        if (!(creation instanceof Op.New made) || hierarchy.isService(made.className())) {
            return List.of();
        }
        boolean coroutine = graph.coroutines().isCoroutineClass(made.className());
        return graph.methodsOf(made.className()).stream()
                .filter(method -> !coroutine
                        || graph.coroutines().isBody(method)
                        || graph.callers(method).isEmpty())
                .filter(method -> method.isVirtual()
                        && (leading.contains(method) || (graph.coroutines().isBody(method) && handsOff(method))))
                .filter(method -> graph.coroutines().isBody(method)
                        || graph.callers(method).stream()
                                .noneMatch(caller ->
                                        ((Op.Call) caller.op()).method().owner().equals(made.className())))
                .toList();
    }

    boolean isCall(Op op) {
        return graph.api(op) == ServiceApi.START_FOREGROUND
                || (op instanceof Op.Call call
                        && hierarchy.targets(call).stream()
                                .anyMatch(target -> leading.contains(target)
                                        && !graph.coroutines().isBody(target)));
    }

    /** Whether the call can follow from this operation on, within its method and what that calls. */
    boolean canCall(Site site) {
        return leading.contains(site.method())
                && toCall.computeIfAbsent(
                                site.method(),
                                key -> graph.flow(key)
                                        .leadingTo(
                                                index -> isCall(site.at(index).op())))
                        .get(site.index());
    }

    /** The same, where handing the call to a task also counts. */
    boolean canCallOrHandOff(Site site) {
        BitSet known = toCallOrHandOff.get(site.method());
        if (known == null) {
            // The placeholder ends a recursion.
            toCallOrHandOff.put(site.method(), new BitSet());
            known = graph.flow(site.method())
                    .leadingTo(index -> callsOrHandsOff(site.at(index).op()));
            toCallOrHandOff.put(site.method(), known);
        }
        return known.get(site.index());
    }

    private boolean callsOrHandsOff(Op op) {
        return isCall(op)
                || !laterMethods(op).isEmpty()
                || (op instanceof Op.Call call
                        && hierarchy.targets(call).stream().anyMatch(target -> isOwn(target) && handsOff(target)));
    }

    private boolean handsOff(AppMethod method) {
        return !calls.isEmpty() && method.body() != null && canCallOrHandOff(new Site(method, 0));
    }
}
