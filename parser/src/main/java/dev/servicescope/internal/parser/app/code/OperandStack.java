package dev.servicescope.internal.parser.app.code;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** The JVM's operand stack at each instruction of a method, as registers. */
final class OperandStack {
    /** The most values that a dup or a swap moves. */
    private static final int SPARE = 4;
    /** ASM keeps a frame for every instruction, so a method's own figures could ask for any amount of memory. */
    private static final long MOST_SLOTS = 20_000_000;

    private final MethodNode method;
    private final Frame<BasicValue>[] frames;

    OperandStack(String owner, MethodNode method) {
        this.method = method;
        if ((long) registers() * method.instructions.size() > MOST_SLOTS) {
            throw new IllegalArgumentException("too large a method");
        }
        try {
            frames = new Analyzer<>(new BasicInterpreter()).analyze(owner, method);
        } catch (AnalyzerException | AssertionError e) {
            throw new IllegalArgumentException(e);
        }
    }

    int registers() {
        return method.maxLocals + method.maxStack + SPARE;
    }

    boolean reaches(int place) {
        return frames[place] != null;
    }

    /** The register of the topmost value before an instruction. */
    int top(int place) {
        return method.maxLocals + frames[place].getStackSize() - 1;
    }

    /** The moves of a pop, dup or swap. What those do depends on the widths of the values, so ASM plays them. */
    List<Op> shuffle(int place) {
        Frame<BasicValue> frame = new Frame<>(frames[place]);
        IdentityHashMap<BasicValue, Integer> slotBefore = new IdentityHashMap<>();
        int size = frame.getStackSize();
        for (int slot = 0; slot < size; slot++) {
            frame.setStack(slot, new BasicValue(frame.getStack(slot).getType()));
            slotBefore.put(frame.getStack(slot), slot);
        }
        try {
            frame.execute(method.instructions.get(place), new BasicInterpreter());
        } catch (AnalyzerException e) {
            throw new IllegalArgumentException(e);
        }
        List<Op> saves = new ArrayList<>();
        List<Op> moves = new ArrayList<>();
        for (int slot = 0; slot < frame.getStackSize(); slot++) {
            int from = Objects.requireNonNull(slotBefore.get(frame.getStack(slot)));
            if (from != slot) {
                int spare = registers() - size + from;
                saves.add(new Op.Move(spare, method.maxLocals + from, null));
                moves.add(new Op.Move(method.maxLocals + slot, spare, null));
            }
        }
        saves.addAll(moves);
        return saves;
    }
}
