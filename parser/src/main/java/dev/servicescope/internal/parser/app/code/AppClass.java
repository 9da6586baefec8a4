package dev.servicescope.internal.parser.app.code;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A class that the app declares. Its members are read when they are first asked for. */
public final class AppClass {
    /** @param sourceFile null where it was stripped */
    record Contents(@Nullable String sourceFile, List<AppMethod> methods, List<AppField> fields) {}

    private final String name;
    private final @Nullable String superclass;
    private final List<String> interfaces;
    private final Supplier<Contents> reader;
    private @Nullable Contents contents;

    AppClass(String name, @Nullable String superclass, List<String> interfaces, Supplier<Contents> reader) {
        this.name = name;
        this.superclass = superclass;
        this.interfaces = interfaces;
        this.reader = reader;
    }

    public String name() {
        return name;
    }

    public @Nullable String superclass() {
        return superclass;
    }

    public List<String> interfaces() {
        return interfaces;
    }

    public @Nullable String sourceFile() {
        return contents().sourceFile();
    }

    public List<AppMethod> methods() {
        return contents().methods();
    }

    public List<AppField> fields() {
        return contents().fields();
    }

    public @Nullable AppMethod method(String methodName, String descriptor) {
        for (AppMethod method : methods()) {
            if (method.member().is(methodName, descriptor)) {
                return method;
            }
        }
        return null;
    }

    public @Nullable AppField field(String fieldName, String descriptor) {
        for (AppField field : fields()) {
            if (field.member().is(fieldName, descriptor)) {
                return field;
            }
        }
        return null;
    }

    private Contents contents() {
        if (contents == null) {
            contents = reader.get();
        }
        return contents;
    }
}
