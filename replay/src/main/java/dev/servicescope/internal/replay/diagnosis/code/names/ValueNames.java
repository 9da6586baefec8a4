package dev.servicescope.internal.replay.diagnosis.code.names;

import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.Body;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.flow.Intents;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.graph.Definitions;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Names the value in a register by the call or field that it came from. */
final class ValueNames {
    static final String ACTION = "the intent's action";
    private static final int MOST_DEPTH = 3;
    private static final int ACCESSOR_OPS = 8;

    /** @param descriptor its type, or empty */
    record Term(String text, String descriptor) {
        static final Term UNNAMED = new Term("a value computed earlier", "");
    }

    private final CodeGraph graph;
    private final SourceNames names;

    ValueNames(CodeGraph graph, SourceNames names) {
        this.graph = graph;
        this.names = names;
    }

    Term of(Site use, int register) {
        return of(use, register, 0);
    }

    private Term of(Site use, int register, int depth) {
        Definitions definitions = graph.definitions(use, register);
        Site source = definitions.source();
        Integer parameter = definitions.parameter();
        if (parameter != null) {
            return parameter(use.method(), parameter, depth);
        } else if (source == null || depth > MOST_DEPTH) {
            return Term.UNNAMED;
        }
        Op op = source.op();
        if (op instanceof Op.LoadNumber number) {
            return new Term(Long.toString(number.value()), "");
        } else if (op instanceof Op.LoadText text) {
            return new Term('"' + text.value() + '"', "Ljava/lang/String;");
        } else if (op instanceof Op.Get get) {
            return field(get);
        } else if (op instanceof Op.GetElement element) {
            return of(source, element.index(), depth + 1);
        } else if (op instanceof Op.Compute compute) {
            return new Term(of(source, compute.left(), depth + 1).text() + operand(source, compute, depth), "");
        }
        return op instanceof Op.Call call ? call(source, call, depth) : Term.UNNAMED;
    }

    private String operand(Site site, Op.Compute compute, int depth) {
        String sign = switch (compute.operator()) {
            case ADD -> " + ";
            case SUBTRACT, COMPARE -> " - ";
            case AND -> " & ";
            case OR -> " | ";
            case XOR -> " ^ ";
        };
        return sign
                + (compute.right() == Op.NONE
                        ? Long.toString(compute.literal())
                        : of(site, compute.right(), depth + 1).text());
    }

    /** Where a method has one caller, a parameter is named by what that passes. */
    private Term parameter(AppMethod method, int position, int depth) {
        int declared = position - (method.isStatic() ? 0 : 1);
        String type = declared < 0 ? "L;" : method.member().parameters().get(declared);
        List<Site> callers = graph.callers(method);
        if (type.equals(ServiceApi.INTENT)) {
            return new Term("the intent", type);
        } else if (callers.size() == 1 && depth < MOST_DEPTH) {
            Term passed = of(callers.get(0), callers.get(0).op().reads().get(position), depth + 1);
            if (!passed.descriptor().isEmpty()) {
                return passed;
            }
        }
        return new Term("argument " + (declared + 1) + " of " + names.method(method.member()) + "()", type);
    }

    private Term field(Op.Get get) {
        AppField declared = graph.hierarchy().field(get.field());
        MemberRef field = declared == null ? get.field() : declared.member();
        String name = names.field(field);
        return new Term(
                name.equals("SDK_INT") ? name : names.simpleClass(field.owner()) + "." + name, field.descriptor());
    }

    private Term call(Site site, Op.Call call, int depth) {
        MemberRef method = call.method();
        List<Integer> arguments = call.reads();
        if (Intents.isPart(method.owner()) && method.name().equals("getAction")) {
            return new Term(ACTION, method.type());
        } else if (Intents.isPart(method.owner())
                && arguments.size() > 1
                && method.name().startsWith("get")) {
            return new Term("the extra " + of(site, arguments.get(1), depth + 1).text(), method.type());
        } else if (method.name().matches("hashCode|ordinal|booleanValue|intValue|valueOf|toString|name")
                && !arguments.isEmpty()) {
            return new Term(of(site, arguments.get(0), depth).text(), method.type());
        }
        Op.Get accessed = accessed(call);
        if (accessed != null) {
            return field(accessed);
        }
        String operands = arguments.stream()
                .map(argument -> of(site, argument, depth + 1).text())
                .filter(text -> text.startsWith("\"") || text.startsWith("the extra") || text.equals(ACTION))
                .limit(1)
                .collect(Collectors.joining());
        return new Term(names.method(method) + "(" + operands + ")", method.type());
    }

    /** The field behind an accessor that a compiler wrote, such as {@code access$getStarted$cp}. */
    private Op.@Nullable Get accessed(Op.Call call) {
        AppMethod accessor =
                call.method().name().contains("access$") || call.method().name().contains("$$Nest$")
                        ? graph.hierarchy().method(call.method())
                        : null;
        Body body = accessor == null ? null : accessor.body();
        if (body == null || body.ops().size() > ACCESSOR_OPS) {
            return null;
        }
        return body.ops().stream()
                .filter(Op.Get.class::isInstance)
                .map(Op.Get.class::cast)
                .findFirst()
                .orElse(null);
    }
}
