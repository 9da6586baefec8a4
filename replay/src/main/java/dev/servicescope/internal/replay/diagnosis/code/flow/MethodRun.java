package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.Body;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.graph.ControlFlow;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Follows the paths through one invocation of a method, the earliest operations first. */
final class MethodRun {
    private final Interpreter interpreter;
    private final AppMethod method;
    private final Body body;
    private final ControlFlow flow;
    private final @Nullable CodeStack caller;
    private final int helperDepth;
    private final Map<Integer, Junction> junctions = new HashMap<>();
    private final TreeSet<Integer> waiting = new TreeSet<>();
    private final Junction returns;

    /** @param helperDepth how many of the calls that led here were followed only because the callee is small */
    MethodRun(Interpreter interpreter, AppMethod method, @Nullable CodeStack caller, int helperDepth) {
        this.interpreter = interpreter;
        this.method = method;
        this.caller = caller;
        this.helperDepth = helperDepth;
        body = Objects.requireNonNull(method.body());
        flow = interpreter.graph().flow(method);
        returns = new Junction(stackAt(body.ops().size() - 1));
    }

    List<Outcome> run(List<Value> arguments, PathState state) throws OverBudgetException {
        Value[] registers = new Value[body.registers()];
        Arrays.fill(registers, Value.Num.ZERO);
        for (int i = 0; i < Math.min(arguments.size(), body.parameters().size()); i++) {
            registers[body.parameters().get(i)] = arguments.get(i);
        }
        follow(0, registers, state);
        for (Integer index = waiting.pollFirst(); index != null; index = waiting.pollFirst()) {
            for (Junction.Arrival arrival : junction(index).take()) {
                follow(index, arrival.registers().toArray(Value[]::new), arrival.state());
            }
        }
        return returns.take().stream()
                .map(arrival -> new Outcome(arrival.registers().get(0), arrival.state()))
                .toList();
    }

    /** Goes on until the path forks, meets another or ends. */
    private void follow(int start, Value[] registers, PathState entered) throws OverBudgetException {
        PathState state = entered;
        for (int index = start; ; index++) {
            interpreter.step();
            Op op = body.ops().get(index);
            List<Value> read = op.reads().stream().map(each -> registers[each]).toList();
            if (leaves(op, index, read, registers, state)) {
                return;
            }
            List<Outcome> outcomes = op instanceof Op.Call call
                    ? interpreter.call(stackAt(index), call, read, state, helperDepth)
                    : List.of(interpreter.operations().apply(stackAt(index), read, state));
            boolean straight =
                    outcomes.size() == 1 && flow.predecessors(index + 1).size() == 1;
            for (Outcome outcome : outcomes) {
                if (op.to() != Op.NONE) {
                    registers[op.to()] = outcome.result();
                }
                state = outcome.state();
                if (!straight) {
                    arrive(index + 1, registers, state);
                }
            }
            if (!straight) {
                return;
            }
        }
    }

    /** Handles an operation that does not simply pass on to the next. */
    private boolean leaves(Op op, int index, List<Value> read, Value[] registers, PathState state) {
        if (op instanceof Op.If test) {
            Value right = read.size() > 1 ? read.get(1) : Value.Num.ZERO;
            branch(index, index + 1, registers, state.given(test.relation().opposite(), read.get(0), right));
            branch(index, test.target(), registers, state.given(test.relation(), read.get(0), right));
        } else if (op instanceof Op.Switch choice) {
            PathState rest = state;
            for (Map.Entry<Integer, Integer> each : choice.targets().entrySet()) {
                Value key = new Value.Num(each.getKey());
                branch(index, each.getValue(), registers, state.given(Op.Relation.EQUAL, read.get(0), key));
                rest = rest == null ? null : rest.given(Op.Relation.NOT_EQUAL, read.get(0), key);
            }
            branch(index, index + 1, registers, rest);
        } else if (op instanceof Op.Goto jump) {
            arrive(jump.target(), registers, state);
        } else if (op instanceof Op.Return) {
            interpreter.chargeFor(state);
            returns.add(new Junction.Arrival(read.isEmpty() ? List.of(Value.Num.ZERO) : read, state));
        } else {
            return op instanceof Op.Throw;
        }
        return true;
    }

    private void branch(int index, int next, Value[] registers, @Nullable PathState possible) {
        PathState state = possible == null ? null : interpreter.observer().branched(stackAt(index), next, possible);
        if (state != null) {
            arrive(next, registers, state);
        }
    }

    private void arrive(int index, Value[] registers, PathState state) {
        interpreter.chargeFor(state);
        List<Value> live = new ArrayList<>(registers.length);
        for (int register = 0; register < registers.length; register++) {
            Value value = registers[register];
            live.add(value.equals(Value.Num.ZERO) || flow.isLive(register, index) ? value : Value.Num.ZERO);
        }
        if (junction(index).add(new Junction.Arrival(live, state))) {
            waiting.add(index);
        }
    }

    private Junction junction(int index) {
        return junctions.computeIfAbsent(index, key -> new Junction(stackAt(index)));
    }

    private CodeStack stackAt(int index) {
        return new CodeStack(new Site(method, index), caller);
    }
}
