package dev.servicescope.internal.parser.app.code;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All the classes of an app. Not for several threads: it reads lazily, and can then find that a file is damaged. */
public final class AppCode {
    private final List<CodeFile> files;
    private final Map<String, AppClass> classes = new LinkedHashMap<>();
    private final Map<String, Map<MemberRef, Set<MemberRef>>> usesByName = new HashMap<>();

    /** Of two classes with one name the first counts, as on a device. */
    public AppCode(List<CodeFile> files) {
        this.files = files;
        files.forEach(file -> file.classes().forEach(type -> classes.putIfAbsent(type.name(), type)));
    }

    public Collection<AppClass> classes() {
        return classes.values();
    }

    public @Nullable AppClass find(@Nullable String className) {
        return classes.get(className);
    }

    /** The methods that call a method or write a field, among those of one name that the test accepts. */
    public Set<AppMethod> users(String name, Predicate<MemberRef> test) {
        Set<AppMethod> users = new LinkedHashSet<>();
        usesByName.computeIfAbsent(name, this::uses).forEach((used, methods) -> {
            if (test.test(used)) {
                methods.stream().map(this::declared).filter(Objects::nonNull).forEach(users::add);
            }
        });
        return users;
    }

    private Map<MemberRef, Set<MemberRef>> uses(String name) {
        Map<MemberRef, Set<MemberRef>> uses = new LinkedHashMap<>();
        for (CodeFile file : files) {
            file.usesOf(
                    name,
                    (used, user) -> uses.computeIfAbsent(used, key -> new LinkedHashSet<>())
                            .add(user));
        }
        return uses;
    }

    private @Nullable AppMethod declared(MemberRef method) {
        AppClass owner = find(method.owner());
        return owner == null ? null : owner.method(method.name(), method.descriptor());
    }
}
