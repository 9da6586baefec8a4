package dev.servicescope.internal.replay.diagnosis.code.graph;

import dev.servicescope.internal.parser.app.code.AppClass;
import dev.servicescope.internal.parser.app.code.AppCode;
import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Who extends whom, and which declaration a name means. Android's own classes are absent from an app. */
public final class ClassHierarchy {
    /** A call that may go to more methods than this is a callback, and is not followed. */
    private static final int MOST_TARGETS = 5;

    private final AppCode code;
    private final Map<String, Set<String>> supertypes = new HashMap<>();
    private final Map<String, List<String>> directSubtypes = new HashMap<>();
    private final Map<MemberRef, List<AppMethod>> virtualTargets = new HashMap<>();

    ClassHierarchy(AppCode code) {
        this.code = code;
        for (AppClass type : code.classes()) {
            parents(type.name())
                    .forEach(parent -> directSubtypes
                            .computeIfAbsent(parent, key -> new ArrayList<>())
                            .add(type.name()));
        }
    }

    public boolean declares(String className) {
        return code.find(className) != null;
    }

    /** The class and its superclasses, up to and with the first that the app lacks. */
    public List<String> lineage(String className) {
        List<String> lineage = new ArrayList<>();
        for (String name = className; name != null && !lineage.contains(name); ) {
            lineage.add(name);
            AppClass type = code.find(name);
            name = type == null ? null : type.superclass();
        }
        return lineage;
    }

    /** The nearest superclass that the app lacks: Android's, or that of a library which is not included. */
    public String absentBase(String className) {
        List<String> lineage = lineage(className);
        return lineage.get(lineage.size() - 1);
    }

    /** Android's and Jetpack's subclasses of Service are all named so. */
    public boolean isService(String className) {
        String base = absentBase(className);
        return base.endsWith("Service") || base.endsWith("ServiceCompat");
    }

    /** The app's subclasses of Service. */
    public List<String> services() {
        return directSubtypes.keySet().stream()
                .filter(base -> !declares(base) && isService(base))
                .sorted()
                .flatMap(base -> subtypes(base).stream())
                .filter(type -> declares(type) && isService(type))
                .distinct()
                .toList();
    }

    private Set<String> subtypes(String className) {
        return closure(List.of(className), type -> directSubtypes.getOrDefault(type, List.of()));
    }

    public boolean isSubtype(String className, String supertype) {
        return supertypes(className).contains(supertype);
    }

    /** The type itself, its superclasses and then its interfaces. */
    public Set<String> supertypes(String className) {
        return supertypes.computeIfAbsent(className, name -> closure(lineage(name), this::parents));
    }

    /** The declaration that a class has or inherits; null where that is not the app's. */
    public @Nullable AppMethod method(String className, String name, String descriptor) {
        AppMethod unimplemented = null;
        for (String supertype : supertypes(className)) {
            AppClass type = code.find(supertype);
            AppMethod method = type == null ? null : type.method(name, descriptor);
            if (method != null && !method.isAbstract()) {
                return method;
            }
            unimplemented = unimplemented == null ? method : unimplemented;
        }
        return unimplemented;
    }

    public @Nullable AppMethod method(MemberRef named) {
        return method(named.owner(), named.name(), named.descriptor());
    }

    public @Nullable AppField field(MemberRef named) {
        for (String supertype : supertypes(named.owner())) {
            AppClass type = code.find(supertype);
            AppField field = type == null ? null : type.field(named.name(), named.descriptor());
            if (field != null) {
                return field;
            }
        }
        return null;
    }

    /** The app's methods that a call may run. None for a call of Android's, or of a widely implemented interface. */
    public List<AppMethod> targets(Op.Call call) {
        AppMethod declared = method(call.method());
        if (declared == null) {
            return List.of();
        } else if (call.dispatch() != Op.Dispatch.VIRTUAL || !declared.isVirtual()) {
            return List.of(declared);
        }
        return virtualTargets.computeIfAbsent(call.method(), this::overriders);
    }

    private List<AppMethod> overriders(MemberRef named) {
        Set<AppMethod> found = new LinkedHashSet<>();
        for (String subtype : subtypes(named.owner())) {
            AppMethod method = method(subtype, named.name(), named.descriptor());
            if (method != null && !method.isAbstract() && found.add(method) && found.size() > MOST_TARGETS) {
                return List.of();
            }
        }
        return List.copyOf(found);
    }

    private List<String> parents(String className) {
        AppClass type = code.find(className);
        if (type == null) {
            return List.of();
        }
        List<String> parents = new ArrayList<>(type.interfaces());
        if (type.superclass() != null) {
            parents.add(type.superclass());
        }
        return parents;
    }

    private static Set<String> closure(List<String> start, Function<String, List<String>> next) {
        Set<String> all = new LinkedHashSet<>(start);
        for (Deque<String> queue = new ArrayDeque<>(start); !queue.isEmpty(); ) {
            next.apply(queue.remove()).stream().filter(all::add).forEach(queue::add);
        }
        return all;
    }
}
