package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows paths across methods for one observer, within a budget of steps. Exceptions end a path. */
public final class Interpreter {
    private static final int MOST_DEPTH = 30;
    private static final int MOST_HELPER_DEPTH = 3;
    private static final int SMALL_METHOD = 30;

    /** The origin of an argument of the method at which a run begins. */
    public record Argument(int position, boolean receiver) {}

    private final CodeGraph graph;
    private final PathObserver observer;
    private final Operations operations;
    private final KnownCalls knownCalls;
    private int stepsLeft;

    public Interpreter(StaticValues statics, PathObserver observer, int steps) {
        this.observer = observer;
        graph = statics.graph();
        operations = new Operations(statics, observer);
        knownCalls = new KnownCalls(statics, operations);
        stepsLeft = steps;
    }

    /** Runs a method that has code. Arguments beyond those given are unknown. */
    public List<Outcome> run(AppMethod method, List<Value> given, PathState state) throws OverBudgetException {
        List<Value> arguments = new ArrayList<>(given);
        int count = Objects.requireNonNull(method.body()).parameters().size();
        while (arguments.size() < count) {
            boolean receiver = arguments.isEmpty() && !method.isStatic();
            arguments.add(new Value.Symbol(
                    new Argument(arguments.size(), receiver), receiver ? Constraint.NOT_NULL : Constraint.ANY));
        }
        return new MethodRun(this, method, null, 0).run(arguments, state);
    }

    public Intents intents() {
        return new Intents(operations);
    }

    CodeGraph graph() {
        return graph;
    }

    PathObserver observer() {
        return observer;
    }

    Operations operations() {
        return operations;
    }

    /** Copying or merging a large state costs as much as many operations. */
    void chargeFor(PathState state) {
        stepsLeft -=
                (state.memory().size() + state.facts().size() + state.marks().size()) / 4;
    }

    void step() throws OverBudgetException {
        if (--stepsLeft < 0) {
            throw new OverBudgetException();
        }
    }

    List<Outcome> call(CodeStack at, Op.Call call, List<Value> passed, PathState before, int helperDepth)
            throws OverBudgetException {
        PathState state = observer.calling(at, passed, before);
        Value receiver = call.dispatch() == Op.Dispatch.STATIC ? null : before.resolve(passed.get(0));
        if (state == null || Value.Num.ZERO.equals(receiver)) {
            return List.of();
        }
        List<Value> arguments = passed;
        List<AppMethod> targets = targets(call, receiver);
        if (receiver instanceof Value.Closure closure
                && closure.name().equals(call.method().name())) {
            arguments = Stream.concat(
                            closure.captured().stream(), passed.stream().skip(1))
                    .toList();
            targets =
                    Stream.ofNullable(graph.hierarchy().method(closure.body())).toList();
        }
        List<Outcome> known = knownCalls.apply(at, call, targets.isEmpty(), passed, state);
        if (known != null) {
            return known;
        }
        List<Outcome> outcomes = new ArrayList<>();
        boolean skipped = targets.isEmpty();
        for (AppMethod target : targets) {
            PathObserver.Descent descent =
                    canEnter(at, target) ? observer.descent(at, target, arguments) : PathObserver.Descent.SKIP;
            if (descent == PathObserver.Descent.ENTER) {
                outcomes.addAll(new MethodRun(this, target, at, 0).run(arguments, state));
            } else if (descent == PathObserver.Descent.IF_SMALL
                    && targets.size() == 1
                    && isHelper(target, helperDepth)) {
                outcomes.addAll(new MethodRun(this, target, at, helperDepth + 1).run(arguments, state));
            } else {
                skipped = true;
            }
        }
        if (skipped) {
            outcomes.add(notFollowed(at, call, passed, state));
        }
        return outcomes;
    }

    private List<AppMethod> targets(Op.Call call, @Nullable Value receiver) {
        AppMethod declared = graph.hierarchy().method(call.method());
        if (call.dispatch() == Op.Dispatch.VIRTUAL
                && receiver instanceof Value.Instance object
                && (declared == null || declared.isVirtual())) {
            AppMethod exact = graph.hierarchy()
                    .method(
                            object.className(),
                            call.method().name(),
                            call.method().descriptor());
            if (exact == null || !exact.isAbstract()) {
                return Stream.ofNullable(exact).toList();
            }
        }
        return graph.hierarchy().targets(call);
    }

    private boolean canEnter(CodeStack at, AppMethod target) {
        List<Site> callers = at.sites();
        return target.body() != null
                && callers.size() < MOST_DEPTH
                && callers.stream().noneMatch(site -> site.method().equals(target))
                && !graph.coroutines().isBody(target);
    }

    /** Class files have many more moves than DEX, so those do not count. */
    private static boolean isHelper(AppMethod target, int helperDepth) {
        return helperDepth < MOST_HELPER_DEPTH
                && Objects.requireNonNull(target.body()).ops().stream()
                                .filter(op -> !(op instanceof Op.Move))
                                .limit(SMALL_METHOD + 1)
                                .count()
                        <= SMALL_METHOD;
    }

    private Outcome notFollowed(CodeStack at, Op.Call call, List<Value> arguments, PathState state) {
        Value result = Value.Symbol.typed(at, call.method().type());
        String owner = call.method().owner();
        boolean harmless =
                owner.startsWith("android.") || owner.startsWith("java.lang.") || owner.equals(KnownCalls.INTRINSICS);
        Set<Value> handedOver = harmless ? Set.of() : withCapturedIntents(arguments, state);
        PathState after = harmless
                ? state
                : state.forgetting(slot -> {
                    Value object = slot.object();
                    return !slot.isFixed()
                            && (object == null
                                    || (handedOver.contains(object) && !observer.isUnchangedByCalls(object)));
                });
        return new Outcome(result, after.renewing(result));
    }

    /** A lambda that fills an intent holds it, as in {@code extras.forEach(intent::putExtra)}. */
    private static Set<Value> withCapturedIntents(List<Value> arguments, PathState state) {
        Set<Value> all = new HashSet<>(arguments);
        for (Value argument : arguments) {
            if (argument instanceof Value.Closure closure) {
                all.addAll(closure.captured());
            }
        }
        state.memory().forEach((slot, value) -> {
            if (value instanceof Value.Instance held
                    && Intents.isPart(held.className())
                    && slot.object() != null
                    && arguments.contains(slot.object())) {
                all.add(value);
            }
        });
        return all;
    }
}
