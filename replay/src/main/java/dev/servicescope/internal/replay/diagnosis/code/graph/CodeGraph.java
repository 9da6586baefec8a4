package dev.servicescope.internal.replay.diagnosis.code.graph;

import dev.servicescope.internal.parser.app.code.AppClass;
import dev.servicescope.internal.parser.app.code.AppCode;
import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An app's code, indexed as far as the questions asked so far have needed. */
public final class CodeGraph {
    private static final int MOST_LEVELS = 10;
    private static final int MOST_METHODS = 3_000;

    private final AppCode code;
    private final ClassHierarchy hierarchy;
    private final Coroutines coroutines = new Coroutines(this);
    private final Map<AppMethod, ControlFlow> flows = new HashMap<>();
    private final Map<AppMethod, List<Site>> callers = new HashMap<>();
    private final Map<AppField, Set<AppMethod>> writers = new HashMap<>();
    private final Map<ServiceApi, List<Site>> apiCalls = new EnumMap<>(ServiceApi.class);

    public CodeGraph(AppCode code) {
        this.code = code;
        hierarchy = new ClassHierarchy(code);
    }

    public AppCode code() {
        return code;
    }

    public ClassHierarchy hierarchy() {
        return hierarchy;
    }

    /** Of a method that has code. */
    public ControlFlow flow(AppMethod method) {
        return flows.computeIfAbsent(method, key -> new ControlFlow(Objects.requireNonNull(method.body())));
    }

    public Definitions definitions(Site use, int register) {
        return Definitions.of(flow(use.method()), use, register);
    }

    /** The methods that a class declares; none for an absent class. */
    public List<AppMethod> methodsOf(String className) {
        AppClass type = code.find(className);
        return type == null ? List.of() : type.methods();
    }

    public @Nullable ServiceApi api(Op op) {
        return op instanceof Op.Call call ? ServiceApi.of(call, hierarchy) : null;
    }

    public List<Site> callsOf(ServiceApi api) {
        return apiCalls.computeIfAbsent(
                api,
                key -> code.users(api.methodName(), named -> true).stream()
                        .flatMap(Site::in)
                        .filter(site -> api(site.op()) == api)
                        .toList());
    }

    /** The calls that may run a method. */
    public List<Site> callers(AppMethod method) {
        return callers.computeIfAbsent(method, key -> {
            MemberRef callee = method.member();
            return code
                    .users(
                            callee.name(),
                            named -> named.descriptor().equals(callee.descriptor()) && related(named, callee))
                    .stream()
                    .flatMap(Site::in)
                    .filter(site -> site.op() instanceof Op.Call call
                            && call.method().is(callee.name(), callee.descriptor())
                            && hierarchy.targets(call).contains(method))
                    .toList();
        });
    }

    public Set<AppMethod> writers(AppField field) {
        MemberRef declared = field.member();
        return writers.computeIfAbsent(
                field,
                key -> code.users(
                        declared.name(),
                        named -> named.descriptor().equals(declared.descriptor())
                                && hierarchy.isSubtype(named.owner(), declared.owner())));
    }

    private boolean related(MemberRef one, MemberRef other) {
        return hierarchy.isSubtype(one.owner(), other.owner()) || hierarchy.isSubtype(other.owner(), one.owner());
    }

    /** These methods, and the admitted ones that call them, directly or not. What resumes a coroutine is no caller. */
    public Set<AppMethod> withCallers(Collection<AppMethod> callees, Predicate<AppMethod> admitted) {
        Set<AppMethod> all = new LinkedHashSet<>(callees);
        List<AppMethod> level = List.copyOf(all);
        for (int depth = 0; depth < MOST_LEVELS && all.size() < MOST_METHODS; depth++) {
            level = level.stream()
                    .filter(method -> !coroutines.isBody(method))
                    .flatMap(method -> callers(method).stream())
                    .map(Site::method)
                    .filter(admitted)
                    .filter(all::add)
                    .toList();
        }
        return all;
    }

    public Coroutines coroutines() {
        return coroutines;
    }

    /** The narrowest class that the code states for a register's value. */
    public String statedClass(Site use, int register) {
        Definitions definitions = definitions(use, register);
        List<String> stated = new ArrayList<>(definitions.casts());
        Integer parameter = definitions.parameter();
        Site source = definitions.source();
        if (parameter != null) {
            int position = parameter - (use.method().isStatic() ? 0 : 1);
            stated.add(
                    position < 0
                            ? use.className()
                            : MemberRef.className(
                                    use.method().member().parameters().get(position)));
        } else if (source != null && source.op() instanceof Op.Get get) {
            stated.add(MemberRef.className(get.field().type()));
        } else if (source != null && source.op() instanceof Op.Call call) {
            stated.add(MemberRef.className(call.method().type()));
        }
        if (use.op() instanceof Op.Call call
                && call.dispatch() != Op.Dispatch.STATIC
                && call.reads().get(0) == register) {
            stated.add(call.method().owner());
        }
        return stated.stream()
                .max(Comparator.comparingInt(name -> hierarchy.lineage(name).size()))
                .orElse("java.lang.Object");
    }
}
