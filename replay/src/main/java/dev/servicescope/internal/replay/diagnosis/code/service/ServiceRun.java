package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.flow.CodeStack;
import dev.servicescope.internal.replay.diagnosis.code.flow.Intents;
import dev.servicescope.internal.replay.diagnosis.code.flow.Interpreter;
import dev.servicescope.internal.replay.diagnosis.code.flow.Mark;
import dev.servicescope.internal.replay.diagnosis.code.flow.Outcome;
import dev.servicescope.internal.replay.diagnosis.code.flow.OverBudgetException;
import dev.servicescope.internal.replay.diagnosis.code.flow.PathObserver;
import dev.servicescope.internal.replay.diagnosis.code.flow.PathState;
import dev.servicescope.internal.replay.diagnosis.code.flow.SentIntent;
import dev.servicescope.internal.replay.diagnosis.code.flow.Slot;
import dev.servicescope.internal.replay.diagnosis.code.flow.StaticValues;
import dev.servicescope.internal.replay.diagnosis.code.flow.Value;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Delivers one intent to a service, and follows each path until it calls startForeground, stops or returns. */
final class ServiceRun implements PathObserver {
    private static final int MOST_NESTED_TASKS = 3;

    /** The instance that gets the intent. */
    enum Age {
        /** Its fields are at their initial values. */
        NEW,
        /** It has been running for a while: onCreate is past, and its fields may hold anything. */
        RUNNING,
        /** It is new, but nothing is assumed of its fields. */
        UNKNOWN
    }

    private record HandOff(CodeStack creation, Value task) implements Mark {
        @Override
        public boolean separates() {
            return true;
        }
    }

    private final CodeGraph graph;
    private final ServiceCode service;
    private final Age age;
    private final Interpreter interpreter;
    private final Hazards hazards;
    private final Value self;
    private final Value intent = new Value.Instance("intent", Intents.INTENT);
    private final Set<Paths.Reached> calls = new LinkedHashSet<>();
    private final Set<Paths.Reached> lateCalls = new LinkedHashSet<>();
    private final List<Paths.Miss> misses = new ArrayList<>();
    private List<AppMethod> callbacksLeft = List.of();
    private int taskDepth;
    private int lateCallsSeen;

    ServiceRun(StaticValues statics, ServiceCode service, BlockingCalls blocking, Age age, int steps) {
        this.service = service;
        this.age = age;
        graph = statics.graph();
        interpreter = new Interpreter(statics, this, steps);
        hazards = new Hazards(graph, service, blocking);
        self = new Value.Instance("service", service.className());
    }

    Paths deliver(SentIntent sent) {
        String doubt = null;
        try {
            List<PathState> ends = throughCallbacks(Intents.receiving(intent, sent));
            for (PathState end : ends) {
                List<Paths.Skip> skips = new ArrayList<>(end.marks(Paths.Skip.class));
                List<CodeStack> handOffs = runTasks(end, skips);
                misses.add(new Paths.Miss(skips, null, handOffs));
            }
            doubt = calls.isEmpty() && misses.isEmpty() ? "every path that was followed ends in an exception" : null;
        } catch (OverBudgetException e) {
            doubt = "it has more paths than the analysis may follow";
        }
        return new Paths(calls, lateCalls, misses, hazards.catches(), hazards.blocks(), doubt);
    }

    private List<PathState> throughCallbacks(PathState received) throws OverBudgetException {
        Map<Callback, AppMethod> callbacks = service.callbacks();
        callbacks.keySet().removeIf(callback -> age == Age.RUNNING && !callback.getsIntent());
        callbacksLeft = List.copyOf(callbacks.values());
        List<PathState> states = List.of(received);
        for (Map.Entry<Callback, AppMethod> callback : callbacks.entrySet()) {
            callbacksLeft = callbacksLeft.subList(1, callbacksLeft.size());
            List<Value> arguments = callback.getKey().getsIntent() ? List.of(self, intent) : List.of(self);
            Set<PathState> after = new LinkedHashSet<>();
            for (PathState state : states) {
                interpreter.run(callback.getValue(), arguments, state).forEach(outcome -> after.add(outcome.state()));
            }
            states = List.copyOf(after);
        }
        return states;
    }

    /** Runs the tasks that a path made, adds their skips, and returns where those that do call were made. */
    private List<CodeStack> runTasks(PathState end, List<Paths.Skip> skips) throws OverBudgetException {
        List<CodeStack> handOffs = new ArrayList<>();
        taskDepth++;
        for (HandOff handOff : taskDepth > MOST_NESTED_TASKS ? List.<HandOff>of() : end.marks(HandOff.class)) {
            List<Site> made = handOff.creation().sites();
            // Beside a direct call, a listener that is merely set up says nothing about why that was skipped.
            if (taskDepth == 1
                    && !calls.isEmpty()
                    && !made.get(made.size() - 1).method().member().descriptor().contains(ServiceApi.INTENT)) {
                continue;
            }
            int before = lateCallsSeen;
            List<Paths.Skip> inTask = new ArrayList<>();
            List<Value> arguments =
                    handOff.task() instanceof Value.Closure closure ? closure.captured() : List.of(handOff.task());
            for (AppMethod method :
                    service.laterMethods(handOff.creation().site().op())) {
                for (Outcome outcome : interpreter.run(method, arguments, end.withoutMarks())) {
                    inTask.addAll(outcome.state().marks(Paths.Skip.class));
                    runTasks(outcome.state(), inTask);
                }
            }
            if (lateCallsSeen > before) {
                handOffs.add(handOff.creation());
                skips.addAll(inTask);
            }
        }
        taskDepth--;
        return handOffs;
    }

    @Override
    public @Nullable PathState calling(CodeStack call, List<Value> arguments, PathState state) {
        ServiceApi api = graph.api(call.site().op());
        if (api == ServiceApi.START_FOREGROUND) {
            hazards.at(call, owedElsewhere(call));
            Value types = arguments.size() > 3 ? state.resolve(arguments.get(3)) : null;
            (taskDepth == 0 ? calls : lateCalls).add(new Paths.Reached(call, types));
            lateCallsSeen += taskDepth == 0 ? 0 : 1;
            return null;
        } else if (api != null
                && api.stopsSelf()
                && taskDepth == 0
                && arguments.get(0).equals(self)) {
            misses.add(new Paths.Miss(state.marks(Paths.Skip.class), call, List.of()));
            return null;
        } else if (isOwed(call)) {
            hazards.at(call, owedElsewhere(call));
        }
        return state;
    }

    @Override
    public Descent descent(CodeStack call, AppMethod callee, List<Value> arguments) {
        if (service.leadsToCall(callee)
                || (service.leadsToStop(callee) && taskDepth == 0)
                || runsTask(callee, arguments)) {
            return Descent.ENTER;
        } else if (!isOwed(call)) {
            return Descent.SKIP;
        }
        boolean getsIntent = arguments.contains(intent)
                && call.sites().stream()
                                .filter(site -> !service.isOwn(site.method()))
                                .count()
                        < 2;
        return service.isOwn(callee) || getsIntent ? Descent.ENTER : Descent.IF_SMALL;
    }

    /** Whether a helper calls a lambda that it is given, as {@code withLock { startForeground() }} does. */
    private boolean runsTask(AppMethod callee, List<Value> arguments) {
        for (int position = 0; position < arguments.size(); position++) {
            Set<String> names = taskMethods(arguments.get(position));
            Integer parameter = position;
            if (!names.isEmpty()
                    && Site.in(callee)
                            .anyMatch(site -> site.op() instanceof Op.Call call
                                    && call.dispatch() == Op.Dispatch.VIRTUAL
                                    && names.contains(call.method().name())
                                    && parameter.equals(
                                            graph.definitions(site, call.reads().get(0))
                                                    .parameter()))) {
                return true;
            }
        }
        return false;
    }

    private Set<String> taskMethods(Value task) {
        if (task instanceof Value.Closure closure) {
            Op lambda = new Op.Lambda(Op.NONE, closure.name(), closure.body(), List.of());
            return service.laterMethods(lambda).isEmpty() ? Set.of() : Set.of(closure.name());
        }
        return task instanceof Value.Instance object && !graph.coroutines().isCoroutineClass(object.className())
                ? service.laterMethods(new Op.New(Op.NONE, object.className())).stream()
                        .map(method -> method.member().name())
                        .collect(Collectors.toSet())
                : Set.of();
    }

    @Override
    public PathState branched(CodeStack branch, int next, PathState state) {
        Site site = branch.site();
        boolean direct = service.canCall(site) && !service.canCall(site.at(next));
        boolean skips = direct || (service.canCallOrHandOff(site) && !service.canCallOrHandOff(site.at(next)));
        return skips ? state.with(new Paths.Skip(branch, next, !owedElsewhere(branch), direct)) : state;
    }

    @Override
    public PathState created(CodeStack creation, Value object, PathState state) {
        return service.laterMethods(creation.site().op()).isEmpty() ? state : state.with(new HandOff(creation, object));
    }

    /** A reference that other classes write, as injection does, is not known to stay null. */
    @Override
    public @Nullable Value read(Slot slot, @Nullable Value written) {
        if (!self.equals(slot.object()) || !(slot.key() instanceof AppField field)) {
            return written;
        } else if (written != null && (!written.equals(Value.Num.ZERO) || field.isFinal())) {
            return age == Age.NEW || field.isFinal() ? written : null;
        }
        boolean trusted = !MemberRef.isReference(field.member().type())
                || graph.writers(field).stream().allMatch(service::isOwn);
        return trusted && age == Age.NEW && taskDepth == 0 ? Value.Num.ZERO : null;
    }

    @Override
    public boolean isUnchangedByCalls(Value object) {
        return object.equals(self) || object.equals(intent);
    }

    private boolean isOwed(CodeStack at) {
        return service.canCallOrHandOff(at.site()) || owedElsewhere(at);
    }

    /** Whether the call can still come once the innermost method has returned. */
    private boolean owedElsewhere(CodeStack at) {
        return at.sites().stream().skip(1).anyMatch(site -> service.canCallOrHandOff(site.at(site.index() + 1)))
                || callbacksLeft.stream().anyMatch(callback -> service.canCallOrHandOff(new Site(callback, 0)));
    }
}
