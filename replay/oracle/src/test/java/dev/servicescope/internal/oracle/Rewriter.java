package dev.servicescope.internal.oracle;

import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Rewrites one of Android's classes as it loads: hollow, hooked and native methods, and seeded identity hashes. */
final class Rewriter extends ClassVisitor {
    /** Android keeps these in sets ordered by identity hash, and prints the hash as their id. */
    private static final Set<String> NUMBERED =
            Set.of("ServiceRecord", "ConnectionRecord", "ProcessRecord", "AppBindRecord", "IntentBindRecord");

    private static final Method DISPATCH = Method.getMethod("Object dispatch(Class, int, Object, Object[])");
    private static final String HASH = "seededHash";

    private final AndroidLoader loader;
    private final boolean hollow;
    private Type owner;
    private String simpleName;
    private boolean isInterface;

    private Rewriter(AndroidLoader loader, ClassWriter writer, boolean hollow) {
        super(Opcodes.ASM9, writer);
        this.loader = loader;
        this.hollow = hollow;
    }

    static byte[] rewrite(AndroidLoader loader, byte[] original, boolean hollow) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(original).accept(new Rewriter(loader, writer, hollow), 0);
        return writer.toByteArray();
    }

    static byte[] empty(String name) {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name.replace('.', '/'), null, "java/lang/Object", null);
        return writer.toByteArray();
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        owner = Type.getObjectType(name);
        simpleName = name.substring(name.lastIndexOf('/') + 1);
        isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
        int kept = hollow && !isInterface ? access & ~Opcodes.ACC_ABSTRACT : access;
        super.visit(version, kept, name, signature, parent, interfaces);
    }

    @Override
    public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
        return super.visitField(
                hollow && !isInterface ? access & ~Opcodes.ACC_FINAL : access, name, descriptor, signature, value);
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        String key = simpleName + "." + name;
        boolean replaced = loader.hooked(key)
                || (access & Opcodes.ACC_NATIVE) != 0
                || (hollow && !isInterface && !loader.kept(key));
        if (!replaced) {
            MethodVisitor method = super.visitMethod(access, name, descriptor, signature, thrown);
            return numbered() || simpleName.startsWith("ActiveServices")
                    ? seedHashes(method, access, name, descriptor)
                    : method;
        }
        int concrete = access & ~(Opcodes.ACC_NATIVE | Opcodes.ACC_ABSTRACT);
        GeneratorAdapter code = new GeneratorAdapter(
                super.visitMethod(concrete, name, descriptor, signature, thrown), concrete, name, descriptor);
        code.visitCode();
        Type returned = Type.getReturnType(descriptor);
        if (returned.getSort() != Type.VOID || loader.hooked(key)) {
            dispatch(code, key, returned, (access & Opcodes.ACC_STATIC) != 0);
        }
        code.returnValue();
        code.endMethod();
        return null;
    }

    @Override
    public void visitEnd() {
        if (numbered()) {
            super.visitField(Opcodes.ACC_PRIVATE, HASH, "I", null, null);
            GeneratorAdapter code =
                    new GeneratorAdapter(Opcodes.ACC_PUBLIC, Method.getMethod("int hashCode()"), null, null, cv);
            code.loadThis();
            code.getField(owner, HASH, Type.INT_TYPE);
            code.returnValue();
            code.endMethod();
        }
        super.visitEnd();
    }

    private boolean numbered() {
        return NUMBERED.contains(simpleName) && owner.getInternalName().startsWith("com/android/server/am/");
    }

    private MethodVisitor seedHashes(MethodVisitor method, int access, String name, String descriptor) {
        GeneratorAdapter code = new GeneratorAdapter(method, access, name, descriptor);
        return new MethodVisitor(Opcodes.ASM9, method) {
            @Override
            public void visitCode() {
                super.visitCode();
                if (name.equals("<init>") && numbered()) {
                    code.loadThis();
                    dispatch(code, "*.identity", Type.INT_TYPE, false);
                    code.putField(owner, HASH, Type.INT_TYPE);
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String target, String called, String type, boolean onInterface) {
                boolean identity = called.equals("identityHashCode");
                super.visitMethodInsn(
                        opcode,
                        identity ? "java/util/Objects" : target,
                        identity ? "hashCode" : called,
                        type,
                        onInterface);
            }
        };
    }

    private void dispatch(GeneratorAdapter code, String key, Type returned, boolean isStatic) {
        code.push(owner);
        code.push(loader.site(key, returned));
        if (isStatic) {
            code.push((String) null);
        } else {
            code.loadThis();
        }
        code.loadArgArray();
        code.invokeStatic(Type.getType(AndroidLoader.class), DISPATCH);
        if (returned.getSort() == Type.VOID) {
            code.pop();
        } else if (returned.getSort() >= Type.ARRAY) {
            code.checkCast(returned);
        } else {
            code.push(returned.getSort() == Type.BOOLEAN);
            code.invokeStatic(Type.getType(AndroidLoader.class), Method.getMethod("Object orZero(Object, boolean)"));
            code.unbox(returned);
        }
    }
}
