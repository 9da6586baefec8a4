package dev.servicescope.internal.replay.diagnosis.code.names;

import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.graph.ControlFlow;
import dev.servicescope.internal.replay.diagnosis.code.graph.Definitions;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in words when a branch goes a certain way: {@code Account.current() is null}. */
public final class Conditions {
    private static final int MOST_DEPTH = 3;
    private static final int HELPER_OPS = 20;
    private static final String TWO_OBJECTS = "(Ljava/lang/Object;Ljava/lang/Object;)Z";

    private final CodeGraph graph;
    private final ValueNames terms;

    public Conditions(CodeGraph graph, SourceNames names) {
        this.graph = graph;
        terms = new ValueNames(graph, names);
    }

    public static boolean isAboutAction(String condition) {
        return condition.startsWith(ValueNames.ACTION);
    }

    /** @param next the operation that the branch goes on to */
    public String of(Site branch, int next) {
        return of(branch, next, 0);
    }

    /** The condition of the nearest branch above an operation; null where paths meet before one is found. */
    public @Nullable String leadingTo(Site site) {
        return leadingTo(site, 0);
    }

    /** Whether the source has no such branch: it resumes a coroutine, or picks one of the lambdas that R8 merged. */
    public boolean isCompilerMade(Site branch) {
        Site source = graph.definitions(branch, branch.op().reads().get(0)).source();
        AppField field = source != null
                        && source.op() instanceof Op.Get get
                        && !MemberRef.isReference(get.field().descriptor())
                ? graph.hierarchy().field(get.field())
                : null;
        if (field != null
                && ((field.isSynthetic()
                                && field.member().descriptor().matches("[IBS]")
                                && (field.isFinal() || branch.op() instanceof Op.Switch))
                        || (field.isFinal()
                                && branch.op() instanceof Op.Switch
                                && !graph.hierarchy().isService(field.member().owner())))) {
            return true;
        }
        if (!graph.coroutines().isStateMachine(branch.method())) {
            return false;
        }
        boolean label = field != null
                && !field.isFinal()
                && graph.coroutines().isCoroutineClass(field.member().owner());
        boolean suspended = branch.op() instanceof Op.If test
                && test.right() != Op.NONE
                && branch.op().reads().stream()
                        .anyMatch(register ->
                                terms.of(branch, register).descriptor().equals("Ljava/lang/Object;"));
        return label || suspended;
    }

    private String of(Site branch, int next, int depth) {
        if (branch.op() instanceof Op.If test) {
            Op.Relation relation =
                    next == test.target() ? test.relation() : test.relation().opposite();
            return test.right() == Op.NONE
                    ? withZero(branch, test.left(), relation, depth)
                    : compared(branch, test.left(), relation, test.right());
        }
        return ofSwitch(branch, (Op.Switch) branch.op(), next, depth);
    }

    private String withZero(Site use, int register, Op.Relation relation, int depth) {
        Definitions definitions = graph.definitions(use, register);
        Site source = definitions.source();
        Op op = source == null ? null : source.op();
        boolean zero = relation == Op.Relation.EQUAL;
        if (source != null && op instanceof Op.Call call && isEquality(call)) {
            return compared(
                    source,
                    call.reads().get(0),
                    relation.opposite(),
                    call.reads().get(1));
        } else if (source != null && op instanceof Op.Compute compute && depth < MOST_DEPTH) {
            if (compute.operator() == Op.Operator.COMPARE) {
                return compared(source, compute.left(), relation, compute.right());
            } else if (compute.operator() == Op.Operator.AND
                    && zero
                    && terms.of(source, compute.left()).equals(ValueNames.Term.UNNAMED)
                    && compute.right() != Op.NONE) {
                return withZero(source, compute.left(), relation, depth + 1) + ", or "
                        + withZero(source, compute.right(), relation, depth + 1);
            } else if (compute.operator() == Op.Operator.XOR) {
                return withZero(source, compute.left(), relation.opposite(), depth + 1);
            }
        } else if (source != null && op instanceof Op.InstanceOf test) {
            return terms.of(source, test.from()).text()
                    + (zero ? " is no " : " is a ")
                    + ShortNames.simple(test.className());
        }
        String chosen = source == null ? whenLoaded(definitions, value -> (value == 0) == zero, depth) : null;
        if (chosen != null) {
            return chosen;
        }
        ValueNames.Term term = terms.of(use, register);
        if (term.descriptor().equals("Z")) {
            return term.text() + (zero ? " is false" : " is true");
        }
        return MemberRef.isReference(term.descriptor())
                ? term.text() + (zero ? " is null" : " is not null")
                : term.text() + verb(relation) + "0";
    }

    private String compared(Site use, int left, Op.Relation relation, int right) {
        String one = unhashed(use, terms.of(use, left).text());
        String other = unhashed(use, terms.of(use, right).text());
        boolean constantFirst = one.matches("(?s)\".*|-?\\d+") || other.equals(ValueNames.ACTION);
        return constantFirst ? other + verb(relation.mirrored()) + one : one + verb(relation) + other;
    }

    private String ofSwitch(Site branch, Op.Switch choice, int next, int depth) {
        List<Integer> keys = choice.targets().keySet().stream()
                .filter(key -> Objects.equals(choice.targets().get(key), next))
                .toList();
        Definitions definitions = graph.definitions(branch, choice.from());
        Site source = definitions.source();
        Site hashed = source == null && !definitions.sites().isEmpty() ? switchAfter(definitions) : null;
        if (hashed != null) {
            // javac first turns a string into the number of its case.
            String chosen = whenLoaded(
                    definitions,
                    value -> value >= 0 && choice.targets().getOrDefault((int) value, branch.index() + 1) == next,
                    depth);
            return chosen != null
                    ? chosen
                    : terms.of(hashed, hashed.op().reads().get(0)).text() + " matches no case";
        }
        String term = terms.of(branch, choice.from()).text();
        if (keys.isEmpty()) {
            return term + " matches no case";
        }
        boolean numbered = source != null && (source.op() instanceof Op.GetElement || isCallOf(source, "ordinal"));
        return numbered
                ? term + " is in this case"
                : term + " is "
                        + keys.stream()
                                .map(key -> unhashed(branch, key.toString()))
                                .collect(Collectors.joining(" or "));
    }

    /** A switch on a string compares hash codes first. This gives the string back, and any other term as it is. */
    private static String unhashed(Site use, String term) {
        return Site.in(use.method())
                .map(site -> site.op() instanceof Op.LoadText text ? text.value() : "")
                .filter(text -> text.length() > 1 && term.equals(Integer.toString(text.hashCode())))
                .map(text -> '"' + text + '"')
                .findFirst()
                .orElse(term);
    }

    private static boolean isCallOf(Site site, String name) {
        return site.op() instanceof Op.Call call && call.method().name().equals(name);
    }

    private static @Nullable Site switchAfter(Definitions definitions) {
        Site first = Collections.min(definitions.sites(), Comparator.comparingInt(Site::index));
        return Site.in(first.method())
                .skip(first.index())
                .filter(site -> site.op() instanceof Op.Switch)
                .findFirst()
                .filter(site -> site.index() > 0 && isCallOf(site.at(site.index() - 1), "hashCode"))
                .orElse(null);
    }

    /** For a register that different branches fill with constants: when it gets one that the test accepts. */
    private @Nullable String whenLoaded(Definitions definitions, LongPredicate accepted, int depth) {
        return definitions.sites().stream()
                .filter(site -> depth < MOST_DEPTH
                        && site.op() instanceof Op.LoadNumber number
                        && accepted.test(number.value()))
                .map(site -> leadingTo(site, depth + 1))
                .filter(Objects::nonNull)
                .distinct()
                .reduce((one, other) -> one + ", or " + other)
                .orElse(null);
    }

    private @Nullable String leadingTo(Site site, int depth) {
        ControlFlow flow = graph.flow(site.method());
        int index = site.index();
        for (int steps = 0; steps < site.body().ops().size(); steps++) {
            List<Integer> before = flow.predecessors(index);
            int next = index;
            List<Site> branches = before.stream()
                    .map(site::at)
                    .filter(each -> each.op() instanceof Op.If || each.op() instanceof Op.Switch)
                    .toList();
            if (!branches.isEmpty() && branches.size() == before.size()) {
                return branches.stream()
                        .map(branch -> of(branch, next, depth))
                        .distinct()
                        .collect(Collectors.joining(", or "));
            } else if (before.size() != 1) {
                return null;
            }
            index = before.get(0);
        }
        return null;
    }

    /** {@code equals}, or Kotlin's {@code areEqual} under any name. */
    private boolean isEquality(Op.Call call) {
        if (call.reads().size() == 2 && call.method().name().matches("equals|equalsIgnoreCase|areEqual")) {
            return true;
        }
        AppMethod helper = call.dispatch() == Op.Dispatch.STATIC
                        && call.method().descriptor().equals(TWO_OBJECTS)
                ? graph.hierarchy().method(call.method())
                : null;
        return helper != null
                && Site.in(helper).count() < HELPER_OPS
                && Site.in(helper).anyMatch(site -> isCallOf(site, "equals"));
    }

    private static String verb(Op.Relation relation) {
        return switch (relation) {
            case EQUAL -> " is ";
            case NOT_EQUAL -> " is not ";
            case LESS -> " < ";
            case AT_LEAST -> " >= ";
            case GREATER -> " > ";
            case AT_MOST -> " <= ";
        };
    }
}
