package dev.servicescope.internal.replay.diagnosis.mapping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lines of a class's mapping that give one obfuscated method name, with the rules by which R8 retraces them. */
final class MappedMethod {
    static final int ABSENT = -1;

    /**
     * One method line. Successive lines with one obfuscated range are a chain of inlined calls, innermost first.
     *
     * @param first the start of the obfuscated range, and {@code last} its end; ABSENT without one
     * @param originalFirst ABSENT when the lines were not renumbered
     */
    record Range(
            String className,
            String name,
            String parameters,
            int first,
            int last,
            int originalFirst,
            int originalLast) {
        boolean ranged() {
            return first != ABSENT;
        }

        boolean contains(int line) {
            return first <= line && line <= last;
        }

        String signature() {
            return className + "." + name + "(" + parameters + ")";
        }

        Position at(int line) {
            if (originalFirst == ABSENT) {
                return new Position(className, name, line);
            }
            boolean lineByLine = ranged() && originalLast - originalFirst == last - first;
            if (line == 0 && !lineByLine && originalLast > originalFirst) {
                return new Position(className, name, 0);
            }
            return new Position(className, name, lineByLine ? originalFirst + line - first : originalFirst);
        }
    }

    /** What a comment of R8's says about the method line above it. */
    sealed interface Note {}

    /** The compiler made the method up. An outline holds code that several methods had in common. */
    record Synthesized(boolean outline) implements Note {}

    /** @param positions for each line of the outline that is called here, the line of this method that it stands for */
    record OutlineCall(Map<Integer, Integer> positions) implements Note {}

    /** When one of these exceptions is thrown here, the innermost inlined calls had not begun. */
    record InlinedNullCheck(List<String> exceptions, int frames) implements Note {}

    /** @param line 0 when unknown */
    record Position(String className, String method, int line) {}

    /**
     * @param positions innermost first; none for a method that the source does not have
     * @param outlineLine the line inside an outline, which its caller's frame needs; else ABSENT
     */
    record Retraced(List<Position> positions, int outlineLine) {}

    private final List<Range> ranges = new ArrayList<>(1);
    private Map<Range, List<Note>> notes = Map.of();

    void add(Range range) {
        ranges.add(range);
    }

    void noteOnLast(Note note) {
        if (notes.isEmpty()) {
            notes = new HashMap<>();
        }
        notes.computeIfAbsent(ranges.get(ranges.size() - 1), range -> new ArrayList<>())
                .add(note);
    }

    /** The class and name of the one method that can be meant. R8 may have changed its parameters. */
    @Nullable
    String nameTaking(String parameters) {
        List<Range> all = chains().stream().map(MappedMethod::outermost).toList();
        List<Range> exact = all.stream()
                .filter(range -> range.parameters().equals(parameters))
                .toList();
        List<String> names = (exact.isEmpty() ? all : exact)
                .stream()
                        .map(range -> range.className() + "." + range.name())
                        .distinct()
                        .toList();
        return names.size() == 1 ? names.get(0) : null;
    }

    /**
     * @param frame with its class retraced, and its method and line as the stack has them
     * @param outlineLine that of the frame above
     * @param thrown the exception that was thrown in this very frame; else empty
     */
    Retraced retrace(Position frame, int outlineLine, String thrown) {
        int line = frame.line();
        List<List<Range>> chains = chainsAt(line);
        if (outlineLine != ABSENT && !chains.isEmpty()) {
            for (OutlineCall call : notesOn(chains.get(0), OutlineCall.class)) {
                line = call.positions().getOrDefault(outlineLine, outlineLine);
                chains = chainsAt(line);
            }
        }
        if (chains.isEmpty()) {
            // A line outside every range is of another build, so no name can be trusted.
            return line > 0 ? new Retraced(List.of(frame), ABSENT) : anyOf(chains());
        }
        return chains.size() == 1 ? at(chains.get(0), line, thrown) : anyOf(chains);
    }

    private Retraced at(List<Range> chain, int line, String thrown) {
        List<Synthesized> madeUp = synthesized(outermost(chain));
        int notBegun = notesOn(chain, InlinedNullCheck.class).stream()
                .filter(check -> check.exceptions().contains(thrown))
                .mapToInt(InlinedNullCheck::frames)
                .sum();
        List<Position> positions = chain.stream()
                .limit(chain.size() - (madeUp.isEmpty() ? 0 : 1))
                .skip(notBegun > chain.size() ? 0 : notBegun)
                .map(range -> range.at(line))
                .toList();
        return new Retraced(positions, madeUp.stream().anyMatch(Synthesized::outline) ? line : ABSENT);
    }

    /** Any of several methods may be meant, so all are named, as in {@code Orders.load|save|Cache.fill}. */
    private Retraced anyOf(List<List<Range>> chains) {
        List<Range> methods = chains.stream()
                .map(MappedMethod::outermost)
                .filter(range -> synthesized(range).isEmpty())
                .toList();
        if (methods.isEmpty()) {
            return new Retraced(List.of(), ABSENT);
        }
        String className = methods.get(0).className();
        List<String> names = methods.stream()
                .map(range -> range.className().equals(className)
                        ? range.name()
                        : range.className().substring(range.className().lastIndexOf('.') + 1) + "." + range.name())
                .distinct()
                .toList();
        return new Retraced(List.of(new Position(className, String.join("|", names), 0)), ABSENT);
    }

    /** The chains whose range holds the line, else those with no range. Line 0 stands for no line. */
    private List<List<Range>> chainsAt(int line) {
        List<List<Range>> all = chains();
        List<List<Range>> holding =
                all.stream().filter(chain -> chain.get(0).contains(line)).toList();
        return holding.isEmpty()
                ? all.stream().filter(chain -> !chain.get(0).ranged()).toList()
                : holding;
    }

    private List<List<Range>> chains() {
        List<List<Range>> chains = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= ranges.size(); end++) {
            Range head = ranges.get(start);
            if (end == ranges.size()
                    || !head.ranged()
                    || head.first() != ranges.get(end).first()
                    || head.last() != ranges.get(end).last()) {
                chains.add(ranges.subList(start, end));
                start = end;
            }
        }
        return chains;
    }

    private static Range outermost(List<Range> chain) {
        return chain.get(chain.size() - 1);
    }

    /** R8 says so below only one of a method's ranges. */
    private List<Synthesized> synthesized(Range method) {
        return notesOn(
                notes.keySet().stream()
                        .filter(range -> range.signature().equals(method.signature()))
                        .toList(),
                Synthesized.class);
    }

    private <T extends Note> List<T> notesOn(List<Range> lines, Class<T> type) {
        return lines.stream()
                .map(notes::get)
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
