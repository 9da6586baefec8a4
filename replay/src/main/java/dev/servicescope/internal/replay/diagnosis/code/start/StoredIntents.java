package dev.servicescope.internal.replay.diagnosis.code.start;

import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.replay.diagnosis.code.flow.CodeStack;
import dev.servicescope.internal.replay.diagnosis.code.flow.Intents;
import dev.servicescope.internal.replay.diagnosis.code.flow.Interpreter;
import dev.servicescope.internal.replay.diagnosis.code.flow.Outcome;
import dev.servicescope.internal.replay.diagnosis.code.flow.OverBudgetException;
import dev.servicescope.internal.replay.diagnosis.code.flow.PathObserver;
import dev.servicescope.internal.replay.diagnosis.code.flow.PathState;
import dev.servicescope.internal.replay.diagnosis.code.flow.StaticValues;
import dev.servicescope.internal.replay.diagnosis.code.flow.Value;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The service that an Intent or a Class in a field stands for, where all the code that writes the field agrees. */
final class StoredIntents implements PathObserver {
    private static final int STEPS = 10_000;
    private static final int MOST_WRITERS = 8;

    private final StaticValues statics;
    private final Map<AppField, Set<Value>> targets = new HashMap<>();

    StoredIntents(StaticValues statics) {
        this.statics = statics;
    }

    @Nullable
    Value in(AppField field) {
        boolean intent = field.member().type().equals(ServiceApi.INTENT);
        if (!intent && !field.member().type().equals("Ljava/lang/Class;")) {
            return null;
        }
        Set<Value> found = targets.computeIfAbsent(field, key -> written(field, intent));
        if (found.size() == 1 && found.iterator().next() instanceof Value.ClassLiteral target) {
            return intent ? Intents.addressedTo(target) : target;
        }
        return null;
    }

    private Set<Value> written(AppField field, boolean intent) {
        Set<AppMethod> writers = statics.graph().writers(field);
        if (writers.size() > MOST_WRITERS || writers.stream().anyMatch(writer -> writer.body() == null)) {
            return Set.of();
        }
        Set<Value> found = new HashSet<>();
        Interpreter interpreter = new Interpreter(statics, this, STEPS);
        try {
            for (AppMethod writer : writers) {
                for (Outcome outcome : interpreter.run(writer, List.of(), PathState.EMPTY)) {
                    outcome.state().memory().forEach((slot, value) -> {
                        if (slot.key().equals(field) && !value.equals(Value.Num.ZERO)) {
                            found.add(intent ? interpreter.intents().target(value, outcome.state()) : value);
                        }
                    });
                }
            }
        } catch (OverBudgetException e) {
            return Set.of();
        }
        return found;
    }

    @Override
    public Descent descent(CodeStack call, AppMethod callee, List<Value> arguments) {
        return StartRun.handlesIntent(callee, arguments) ? Descent.ENTER : Descent.IF_SMALL;
    }

    @Override
    public boolean isUnchangedByCalls(Value object) {
        return true;
    }
}
