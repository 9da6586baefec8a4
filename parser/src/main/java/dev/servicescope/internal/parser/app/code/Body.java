package dev.servicescope.internal.parser.app.code;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method's code. Jumps and catches name an operation by its index, and the last operation does not fall through.
 *
 * @param parameters the registers that hold the receiver, if any, and the arguments on entry
 * @param lines the line of each operation; 0 where there is none
 * @param numberedByAddress the DEX has no line table, so {@code lines} holds code addresses, as a device's stack does
 */
public record Body(
        int registers,
        List<Integer> parameters,
        List<Op> ops,
        List<Integer> lines,
        boolean numberedByAddress,
        List<Catch> catches) {
    /**
     * @param to the first operation that is not covered
     * @param className null for {@code finally}, and for a catch of everything
     */
    public record Catch(
            int from, int to, int handler, @Nullable String className) {}

    /** What can follow an operation when nothing is thrown. */
    public List<Integer> successors(int index) {
        Op op = ops.get(index);
        if (op instanceof Op.If branch) {
            return List.of(index + 1, branch.target());
        } else if (op instanceof Op.Switch choice) {
            return Stream.concat(Stream.of(index + 1), choice.targets().values().stream())
                    .distinct()
                    .toList();
        } else if (op instanceof Op.Goto jump) {
            return List.of(jump.target());
        }
        return op instanceof Op.Return || op instanceof Op.Throw ? List.of() : List.of(index + 1);
    }
}
