package dev.servicescope.internal.parser.app.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The class files of a JAR or an AAR. */
public final class JvmCode implements CodeFile {
    private final List<AppClass> classes = new ArrayList<>();
    private final Map<String, Map<MemberRef, List<MemberRef>>> usersByName = new HashMap<>();

    /** @throws UnusableInputException when the class file is damaged */
    public void add(String name, byte[] bytes) {
        classes.add(CodeFile.reading(name, () -> indexed(name, bytes)));
    }

    private AppClass indexed(String name, byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        String className = dotted(reader.getClassName());
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String method, String descriptor, String signature, String[] exceptions) {
                        return new UseIndexer(new MemberRef(className, method, descriptor));
                    }
                },
                ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return new AppClass(
                className,
                reader.getSuperName() == null ? null : dotted(reader.getSuperName()),
                Stream.of(reader.getInterfaces()).map(JvmCode::dotted).toList(),
                () -> CodeFile.reading(name, () -> contents(bytes)));
    }

    private final class UseIndexer extends MethodVisitor {
        private final MemberRef user;

        UseIndexer(MemberRef user) {
            super(Opcodes.ASM9);
            this.user = user;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            uses(owner, name, descriptor);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
                uses(owner, name, descriptor);
            }
        }

        private void uses(String owner, String name, String descriptor) {
            usersByName
                    .computeIfAbsent(name, key -> new LinkedHashMap<>())
                    .computeIfAbsent(
                            new MemberRef(dotted(owner), name, Objects.requireNonNull(descriptor)),
                            key -> new ArrayList<>(2))
                    .add(user);
        }
    }

    private static AppClass.Contents contents(byte[] bytes) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, ClassReader.SKIP_FRAMES);
        String owner = dotted(type.name);
        List<AppMethod> methods = new ArrayList<>();
        for (MethodNode method : type.methods) {
            methods.add(new AppMethod(
                    new MemberRef(owner, Objects.requireNonNull(method.name), Objects.requireNonNull(method.desc)),
                    method.access,
                    () -> JvmTranslator.translate(type.name, method, new InlinedLines(type.sourceDebug))));
        }
        List<AppField> fields = new ArrayList<>();
        for (FieldNode field : type.fields) {
            Object initial = field.value instanceof Integer number
                    ? (Object) number.longValue()
                    : field.value instanceof String ? field.value : null;
            fields.add(new AppField(
                    new MemberRef(owner, Objects.requireNonNull(field.name), Objects.requireNonNull(field.desc)),
                    field.access,
                    initial));
        }
        return new AppClass.Contents(type.sourceFile, methods, fields);
    }

    static String dotted(String internalName) {
        return internalName.replace('/', '.');
    }

    @Override
    public List<AppClass> classes() {
        return classes;
    }

    @Override
    public void usesOf(String name, BiConsumer<MemberRef, MemberRef> use) {
        usersByName
                .getOrDefault(name, Map.of())
                .forEach((used, users) -> users.forEach(user -> use.accept(used, user)));
    }
}
