package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps the class, action and extras of each Intent in memory. A Bundle and a ComponentName are kept the same way. */
public final class Intents {
    public static final String INTENT = "android.content.Intent";
    private static final String COMPONENT = "android.content.ComponentName";
    private static final Set<String> CLASSES = Set.of(INTENT, COMPONENT, "android.os.Bundle", "android.os.BaseBundle");
    private static final String STRING = "Ljava/lang/String;";

    /** Keeps apart the paths that address an intent differently. */
    private record Addressed(Slot slot, Value value) implements Mark {
        @Override
        public boolean separates() {
            return true;
        }
    }

    private final Operations operations;

    Intents(Operations operations) {
        this.operations = operations;
    }

    /** Whether values of a class may become part of an intent. */
    public static boolean isPart(String className) {
        return CLASSES.contains(className);
    }

    static boolean handles(MemberRef method) {
        return isPart(method.owner());
    }

    /** An intent of which only the class is known. */
    public static Value addressedTo(Value.ClassLiteral target) {
        return new Value.Instance(target, INTENT);
    }

    /** A state in which {@code object} is this intent. */
    public static PathState receiving(Value object, SentIntent intent) {
        Map<Slot, Value> memory = new HashMap<>();
        memory.put(new Slot(object, Slot.Part.ACTION), intent.action());
        memory.put(new Slot(object, Slot.Part.COMPLETE), Value.of(intent.complete()));
        intent.extras().forEach((name, value) -> memory.put(new Slot(object, name), value));
        return new PathState(memory, Map.of(), Set.of());
    }

    /** The class that an intent names: a class literal, zero for none, or a symbol. */
    public Value target(Value intent, PathState state) {
        Slot slot = new Slot(intent, Slot.Part.TARGET);
        return intent instanceof Value.Instance object
                        && object.origin() instanceof Value.ClassLiteral target
                        && !state.memory().containsKey(slot)
                ? target
                : state.resolve(operations.read(slot, "", state));
    }

    public SentIntent sent(Value intent, PathState state, StaticValues statics) {
        Map<String, Value> extras = new TreeMap<>();
        state.memory().forEach((slot, value) -> {
            if (intent.equals(slot.object()) && slot.key() instanceof String name) {
                extras.put(name, detached(value, state, statics));
            }
        });
        return new SentIntent(
                target(intent, state) instanceof Value.ClassLiteral type ? type : null,
                detached(operations.read(new Slot(intent, Slot.Part.ACTION), "", state), state, statics),
                extras,
                operations.isComplete(intent, state));
    }

    /** A value with what its path knows of it, such as the starter's own guard, so that it can leave the path. */
    private static Value detached(Value held, PathState state, StaticValues statics) {
        Value value = state.resolve(held);
        if (value instanceof Value.Symbol symbol) {
            return new Value.Symbol(symbol.origin(), state.constraint(symbol));
        } else if (value instanceof Value.Comparison) {
            return new Value.Symbol(value, Constraint.FLAG);
        }
        return statics.isConstant(value) ? value : new Value.Symbol(value, Constraint.NOT_NULL);
    }

    Outcome apply(CodeStack at, MemberRef method, List<Value> arguments, PathState state) {
        String name = method.name();
        Value unknown = Value.Symbol.typed(at, method.type());
        if (((Op.Call) at.site().op()).dispatch() == Op.Dispatch.STATIC) {
            return new Outcome(unknown, state.renewing(unknown));
        }
        Value object = arguments.get(0);
        if (name.startsWith("get") || name.startsWith("has") || name.startsWith("contains")) {
            Value read = read(method, arguments, state);
            return read == null ? new Outcome(unknown, state.renewing(unknown)) : new Outcome(read, state);
        }
        // Every method that returns an Intent, but for clones, returns its receiver.
        boolean fluent = method.type().equals(ServiceApi.INTENT) && !name.startsWith("clone");
        return new Outcome(
                fluent ? object : unknown, written(method, arguments, state).renewing(unknown));
    }

    private @Nullable Value read(MemberRef method, List<Value> arguments, PathState state) {
        Value object = arguments.get(0);
        boolean complete = operations.isComplete(object, state);
        if (method.name().equals("getAction")) {
            return operations.read(new Slot(object, Slot.Part.ACTION), STRING, state);
        } else if (method.name().equals("getExtras")) {
            boolean any = state.memory().keySet().stream()
                    .anyMatch(slot -> object.equals(slot.object()) && slot.key() instanceof String);
            return any ? object : complete ? Value.Num.ZERO : null;
        }
        String key = arguments.size() > 1 && !method.name().equals("hasCategory") ? key(arguments.get(1)) : null;
        if (key == null) {
            return null;
        }
        Slot slot = new Slot(object, key);
        Value value = state.memory().get(slot);
        if (!method.name().startsWith("get")) {
            boolean certain = value == null ? complete : !Junction.isMerged(value);
            return certain ? Value.of(value != null) : null;
        } else if (value != null || !complete) {
            return operations.read(slot, method.type(), state);
        }
        boolean hasDefault = arguments.size() > 2 && method.parameters().get(1).equals(method.type());
        return hasDefault ? arguments.get(2) : Value.Num.ZERO;
    }

    private PathState written(MemberRef method, List<Value> arguments, PathState before) {
        String name = method.name();
        Value object = arguments.get(0);
        Value last = arguments.get(arguments.size() - 1);
        List<String> types = method.parameters();
        PathState state = before;
        if (name.equals("<init>")) {
            state = state.forgetting(slot -> object.equals(slot.object()))
                    .with(new Slot(object, Slot.Part.TARGET), Value.Num.ZERO)
                    .with(new Slot(object, Slot.Part.ACTION), Value.Num.ZERO)
                    .with(new Slot(object, Slot.Part.COMPLETE), Value.Num.ONE);
        }
        boolean constructs = name.equals("<init>") && !types.isEmpty();
        if (types.size() == 1 && isPart(MemberRef.className(types.get(0))) && !name.equals("setComponent")) {
            return name.startsWith("filter") ? state : copied(last, object, constructs, state);
        }
        boolean constructsIntent = constructs && method.owner().equals(INTENT);
        if (name.equals("setAction") || (constructsIntent && types.get(0).equals(STRING))) {
            state = addressed(new Slot(object, Slot.Part.ACTION), arguments.get(1), state);
        }
        if (name.equals("setComponent")) {
            return addressed(new Slot(object, Slot.Part.TARGET), target(last, state), state);
        } else if ((name.startsWith("setClass") && types.size() == 2)
                || (constructs && types.size() > 1 && !types.contains("Landroid/net/Uri;"))
                || (constructs && types.contains("Ljava/lang/Class;"))) {
            Value target = last instanceof Value.Text text ? new Value.ClassLiteral(text.value(), false) : last;
            return addressed(new Slot(object, Slot.Part.TARGET), target, state);
        } else if (name.startsWith("put") || name.startsWith("remove") || name.equals("clear")) {
            String key = name.startsWith("put") && arguments.size() == 3 ? key(arguments.get(1)) : null;
            return key == null ? withUnknownExtras(object, state) : state.with(new Slot(object, key), last);
        }
        return state;
    }

    /** A copy constructor takes everything, and {@code putExtras} the extras. */
    private PathState copied(Value from, Value to, boolean whole, PathState before) {
        PathState state = operations.isComplete(from, before) ? before : withUnknownExtras(to, before);
        if (whole) {
            Slot action = new Slot(from, Slot.Part.ACTION);
            state = state.with(new Slot(to, Slot.Part.TARGET), target(from, before))
                    .with(new Slot(to, Slot.Part.ACTION), operations.read(action, STRING, before));
        }
        for (Map.Entry<Slot, Value> each : before.memory().entrySet()) {
            if (from.equals(each.getKey().object()) && each.getKey().key() instanceof String name) {
                state = state.with(new Slot(to, name), each.getValue());
            }
        }
        return state;
    }

    /** Extras of other names are taken to leave the known ones as they are. */
    private static PathState withUnknownExtras(Value object, PathState state) {
        return state.with(new Slot(object, Slot.Part.COMPLETE), Value.Num.ZERO);
    }

    private static PathState addressed(Slot slot, Value value, PathState state) {
        return value.isDefinite() ? state.with(slot, value).with(new Addressed(slot, value)) : state.with(slot, value);
    }

    private static @Nullable String key(Value value) {
        if (value instanceof Value.Instance constant && constant.origin() instanceof AppField field) {
            return field.member().name();
        }
        return value instanceof Value.Text text ? text.value() : null;
    }
}
