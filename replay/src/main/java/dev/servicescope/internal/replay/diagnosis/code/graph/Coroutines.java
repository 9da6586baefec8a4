package dev.servicescope.internal.replay.diagnosis.code.graph;

import dev.servicescope.internal.parser.app.code.AppClass;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Tells Kotlin's coroutines by texts that R8 keeps, since it renames, merges and outlines everything else. */
public final class Coroutines {
    private static final String STATE_MACHINE_TEXT = "call to 'resume' before 'invoke' with coroutine";
    /** In the toString of every coroutine's base class. */
    private static final String BASE_TEXT = "Continuation at ";

    private static final String RESUME = "(Ljava/lang/Object;)Ljava/lang/Object;";

    private final CodeGraph graph;
    private final Map<AppMethod, Boolean> bodies = new HashMap<>();

    Coroutines(CodeGraph graph) {
        this.graph = graph;
    }

    /** Whether a method is an {@code invokeSuspend}, under that name or another. */
    public boolean isBody(AppMethod method) {
        return method.isVirtual()
                && method.member().descriptor().equals(RESUME)
                && bodies.computeIfAbsent(
                        method,
                        key -> method.member().name().equals("invokeSuspend")
                                || ((isCoroutineClass(method.member().owner()) || has(method, STATE_MACHINE_TEXT))
                                        && !isPartOfMerged(method)));
    }

    /** Whether a method is a coroutine or a suspending function, with branches that resume it. */
    public boolean isStateMachine(AppMethod method) {
        return isBody(method)
                || has(method, STATE_MACHINE_TEXT)
                || (method.member().descriptor().endsWith(")Ljava/lang/Object;")
                        && Stream.concat(
                                        Stream.of(method.member().owner()),
                                        method.member().parameters().stream().map(MemberRef::className))
                                .anyMatch(this::isCoroutineClass));
    }

    public boolean isCoroutineClass(String className) {
        return graph.hierarchy().lineage(className).stream().anyMatch(type -> {
            AppClass declared = graph.code().find(type);
            AppMethod toString = declared == null ? null : declared.method("toString", "()Ljava/lang/String;");
            return type.startsWith("kotlin.coroutines.jvm.internal.") || (toString != null && has(toString, BASE_TEXT));
        });
    }

    /** Where R8 merges coroutines, one body picks among methods that hold the original ones. */
    private boolean isPartOfMerged(AppMethod method) {
        return graph.methodsOf(method.member().owner()).stream()
                        .filter(other -> !other.equals(method)
                                && other.member().descriptor().equals(RESUME))
                        .filter(other -> Site.in(other).anyMatch(site -> site.op() instanceof Op.Switch))
                        .flatMap(Site::in)
                        .anyMatch(site -> site.op() instanceof Op.Call call
                                && call.method().equals(method.member()))
                && graph.hierarchy().supertypes(method.member().owner()).stream()
                        .skip(1)
                        .allMatch(type ->
                                graph.hierarchy().method(type, method.member().name(), RESUME) == null);
    }

    private static boolean has(AppMethod method, String text) {
        return Site.in(method)
                .anyMatch(site -> site.op() instanceof Op.LoadText loaded
                        && loaded.value().equals(text));
    }
}
