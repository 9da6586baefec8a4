package dev.servicescope.internal.replay.diagnosis.code;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jf.dexlib2.Opcode;
import org.jf.dexlib2.Opcodes;
import org.jf.dexlib2.iface.instruction.Instruction;
import org.jf.dexlib2.immutable.ImmutableClassDef;
import org.jf.dexlib2.immutable.ImmutableMethod;
import org.jf.dexlib2.immutable.ImmutableMethodImplementation;
import org.jf.dexlib2.immutable.instruction.ImmutableInstruction10x;
import org.jf.dexlib2.immutable.instruction.ImmutableInstruction11n;
import org.jf.dexlib2.immutable.instruction.ImmutableInstruction35c;
import org.jf.dexlib2.immutable.reference.ImmutableMethodReference;
import org.jf.dexlib2.writer.io.MemoryDataStore;
import org.jf.dexlib2.writer.pool.DexPool;

/** For the benchmark: adds 50,000 classes to an APK. As after R8, their methods all share a few names. */
public final class LargeApp {
    private static final int FILES = 10;
    private static final int CLASSES_EACH = 5_000;
    private static final List<String> METHODS = List.of("a", "b", "c", "d", "e", "f");
    private static final int CALLS_EACH = 5;
    private static final int PUBLIC_STATIC = 9;

    private LargeApp() {}

    /** {@code LargeApp IN.apk OUT.apk} */
    public static void main(String[] args) throws IOException {
        try (ZipFile small = new ZipFile(args[0]);
                ZipOutputStream large = new ZipOutputStream(Files.newOutputStream(Path.of(args[1])))) {
            for (ZipEntry entry : Collections.list(small.entries())) {
                large.putNextEntry(new ZipEntry(entry.getName()));
                small.getInputStream(entry).transferTo(large);
            }
            for (int file = 0; file < FILES; file++) {
                large.putNextEntry(new ZipEntry("classes" + (file + 2) + ".dex"));
                large.write(dex("Lp" + file + "/C", new Random(file)));
            }
        }
    }

    private static byte[] dex(String prefix, Random random) throws IOException {
        DexPool pool = new DexPool(Opcodes.getDefault());
        for (int i = 0; i < CLASSES_EACH; i++) {
            String type = prefix + i + ";";
            List<ImmutableMethod> methods = METHODS.stream()
                    .map(name ->
                            new ImmutableMethod(type, name, null, "V", PUBLIC_STATIC, null, null, code(prefix, random)))
                    .toList();
            pool.internClass(new ImmutableClassDef(type, 1, "Ljava/lang/Object;", null, null, null, null, methods));
        }
        MemoryDataStore bytes = new MemoryDataStore();
        pool.writeTo(bytes);
        return bytes.getData();
    }

    private static ImmutableMethodImplementation code(String prefix, Random random) {
        List<Instruction> code = new ArrayList<>();
        for (int call = 0; call < CALLS_EACH; call++) {
            code.addAll(Collections.nCopies(3, new ImmutableInstruction11n(Opcode.CONST_4, 0, 1)));
            String owner = prefix + random.nextInt(CLASSES_EACH) + ";";
            code.add(new ImmutableInstruction35c(
                    Opcode.INVOKE_STATIC,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    new ImmutableMethodReference(owner, METHODS.get(call), null, "V")));
        }
        code.add(new ImmutableInstruction10x(Opcode.RETURN_VOID));
        return new ImmutableMethodImplementation(1, code, null, null);
    }
}
