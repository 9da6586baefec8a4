package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.AppClass;
import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The values of final static fields, from each class's initialiser, and {@code SDK_INT}. Any other static field is
 * unknown: it outlives a service, so an "already started" flag may hold anything.
 */
public final class StaticValues {
    private static final int STEPS = 20_000;
    private static final MemberRef SDK_INT = new MemberRef("android.os.Build$VERSION", "SDK_INT", "I");

    private final CodeGraph graph;
    private final Value apiLevel;
    private final Set<String> initialised = new HashSet<>();
    private final Map<Slot, Value> fixed = new HashMap<>();

    /** For devices of the API levels from {@code minApi} to {@code maxApi}. */
    public StaticValues(CodeGraph graph, int minApi, int maxApi) {
        this.graph = graph;
        apiLevel = new Value.Symbol(SDK_INT, Constraint.between(minApi, maxApi));
    }

    public CodeGraph graph() {
        return graph;
    }

    @Nullable
    Value in(Slot slot) {
        if (slot.object() != null) {
            return fixed.get(slot);
        }
        if (!(slot.key() instanceof AppField field) || !field.isFinal()) {
            return slot.key() instanceof MemberRef absent ? ofPlatform(absent) : null;
        }
        initialise(field.member().owner());
        if (fixed.containsKey(slot)) {
            return fixed.get(slot);
        } else if (field.initial() instanceof String text) {
            return new Value.Text(text);
        } else if (field.initial() instanceof Long number
                && graph.writers(field).isEmpty()) {
            return new Value.Num(number);
        }
        // An action that is built from the package's name is still equal to itself, and to no other.
        return field.member().type().equals("Ljava/lang/String;")
                ? new Value.Instance(field, "java.lang.String")
                : null;
    }

    private @Nullable Value ofPlatform(MemberRef field) {
        if (field.owner().equals("java.lang.Boolean") && !field.name().equals("TYPE")) {
            return Value.boxed(Value.of(field.name().equals("TRUE")));
        }
        return field.equals(SDK_INT) ? apiLevel : null;
    }

    /** Whether a value means the same in every run. */
    boolean isConstant(Value value) {
        return !(value instanceof Value.Instance object)
                || object.origin() instanceof AppField
                || object.origin() instanceof Value.Num
                || fixed.containsValue(value);
    }

    @Nullable
    Value enumConstant(String className, Value name) {
        initialise(className);
        return fixed.entrySet().stream()
                .filter(each ->
                        each.getKey().key() == Slot.Part.NAME && each.getValue().equals(name))
                .map(each -> each.getKey().object())
                .filter(constant -> constant instanceof Value.Instance object
                        && graph.hierarchy().isSubtype(object.className(), className))
                .findFirst()
                .orElse(null);
    }

    private void initialise(String className) {
        AppClass type = initialised.add(className) ? graph.code().find(className) : null;
        AppMethod initialiser = type == null ? null : type.method("<clinit>", "()V");
        if (initialiser == null || initialiser.body() == null) {
            return;
        }
        try {
            keep(new Interpreter(this, new PathObserver() {}, STEPS).run(initialiser, List.of(), PathState.EMPTY));
        } catch (OverBudgetException tooLong) {
            // Its fields stay unknown.
        }
    }

    /** Keeps what cannot change again, and the tables that compilers make for a switch on an enum. */
    private void keep(List<Outcome> outcomes) {
        if (outcomes.size() != 1) {
            return;
        }
        Map<Slot, Value> memory = outcomes.get(0).state().memory();
        Set<Value> tables = new HashSet<>();
        memory.forEach((slot, value) -> {
            if (slot.key() instanceof AppField field
                    && field.isSynthetic()
                    && field.member().type().equals("[I")
                    && !memory.containsKey(new Slot(value, Slot.Part.COMPLETE))) {
                tables.add(value);
            }
        });
        memory.forEach((slot, value) -> {
            if ((slot.isFixed() || tables.contains(slot.object())) && (value.isDefinite() || value.equals(apiLevel))) {
                fixed.put(slot, value);
            }
        });
        // A table that DEX fills in one instruction is an unknown value, and none of its entries is in memory.
        tables.stream()
                .filter(Value::isDefinite)
                .forEach(table -> fixed.put(new Slot(table, Slot.Part.COMPLETE), Value.Num.ONE));
    }
}
