package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the calls of Java, Kotlin and Android do that decide the branches of a service. */
final class KnownCalls {
    static final String INTRINSICS = "kotlin.jvm.internal.Intrinsics";
    private static final Set<String> NEVER_NULL =
            Set.of("getApplicationContext", "getApplication", "getPackageName", "getPackageManager", "build");

    /** The origin of a manager from {@code getSystemService}, which is taken to exist. */
    record SystemService(CodeStack call) {}

    private final StaticValues statics;
    private final Operations operations;

    KnownCalls(StaticValues statics, Operations operations) {
        this.statics = statics;
        this.operations = operations;
    }

    /**
     * Null for a call that is not known.
     *
     * @param absent the app has no code for it
     */
    @Nullable
    List<Outcome> apply(CodeStack at, Op.Call call, boolean absent, List<Value> passed, PathState state) {
        MemberRef method = call.method();
        if (!absent && !method.owner().equals(INTRINSICS)) {
            return null;
        } else if (method.owner().equals(INTRINSICS) && method.name().startsWith("throw")) {
            return List.of();
        }
        List<Value> arguments = passed.stream().map(state::resolve).toList();
        if (Intents.handles(method)) {
            return List.of(new Intents(operations).apply(at, method, arguments, state));
        } else if (method.owner().equals("java.lang.Enum") && method.name().equals("<init>") && arguments.size() == 3) {
            return List.of(new Outcome(
                    Value.Num.ZERO,
                    state.with(new Slot(arguments.get(0), Slot.Part.NAME), arguments.get(1))
                            .with(new Slot(arguments.get(0), Slot.Part.ORDINAL), arguments.get(2))));
        }
        Value result = arguments.isEmpty() ? null : result(at, call, arguments, state);
        return result == null ? null : List.of(new Outcome(result, state));
    }

    private @Nullable Value result(CodeStack at, Op.Call call, List<Value> arguments, PathState state) {
        Value first = arguments.get(0);
        Value second = arguments.size() > 1 ? arguments.get(1) : Value.Num.ZERO;
        String name = call.method().name();
        Value ofText = first instanceof Value.Text text ? ofText(name, text.value(), second) : null;
        if (ofText != null) {
            return ofText;
        }
        return switch (name) {
            case "equals", "areEqual", "contentEquals" ->
                arguments.size() == 2 && comparesByIdentity(first) && comparesByIdentity(second)
                        ? new Value.Comparison(Op.Relation.EQUAL, first, second)
                        : null;
            case "equalsIgnoreCase" -> first.equals(second) ? Value.Num.ONE : null;
            case "isEmpty" -> first.equals(Value.Num.ZERO) ? Value.Num.ONE : null;
            case "requireNonNull" -> first;
            case "name", "toString" -> operations.known(new Slot(first, Slot.Part.NAME), state);
            case "ordinal" -> operations.known(new Slot(first, Slot.Part.ORDINAL), state);
            case "valueOf", "boxBoolean" ->
                first instanceof Value.ClassLiteral type
                        ? statics.enumConstant(type.className(), second)
                        : call.method().descriptor().matches("\\([ZI]\\)Ljava/lang/(?:Boolean|Integer);")
                                ? boxed(at, first)
                                : null;
            case "booleanValue", "intValue" ->
                first instanceof Value.Instance box && box.origin() instanceof Value.Num number ? number : null;
            case "getClass" ->
                first instanceof Value.Instance object
                        ? new Value.ClassLiteral(object.className(), false)
                        : new Value.ClassLiteral(
                                statics.graph()
                                        .statedClass(at.site(), call.reads().get(0)),
                                true);
            case "getName", "getCanonicalName" ->
                first instanceof Value.ClassLiteral type && !type.orSubclass()
                        ? new Value.Text(type.className())
                        : null;
            case "getSystemService" -> new Value.Symbol(new SystemService(at), Constraint.NOT_NULL);
            default -> NEVER_NULL.contains(name) ? new Value.Symbol(at, Constraint.NOT_NULL) : null;
        };
    }

    private static Value boxed(CodeStack at, Value number) {
        return number instanceof Value.Num known ? Value.boxed(known) : new Value.Symbol(at, Constraint.NOT_NULL);
    }

    /** False for an object whose class may have an {@code equals} of its own. */
    private boolean comparesByIdentity(Value value) {
        return !(value instanceof Value.Instance) || statics.isConstant(value);
    }

    private static @Nullable Value ofText(String method, String text, Value argument) {
        if (argument instanceof Value.Text other) {
            return switch (method) {
                case "equalsIgnoreCase" -> Value.of(text.equalsIgnoreCase(other.value()));
                case "concat" -> new Value.Text(text.length() > 1_000 ? text : text + other.value());
                default -> null;
            };
        }
        return switch (method) {
            case "hashCode" -> new Value.Num(text.hashCode());
            case "length" -> new Value.Num(text.length());
            case "isEmpty" -> Value.of(text.isEmpty());
            case "isBlank" -> Value.of(text.isBlank());
            case "toString", "intern" -> new Value.Text(text);
            case "forName" -> new Value.ClassLiteral(text, false);
            default -> null;
        };
    }
}
