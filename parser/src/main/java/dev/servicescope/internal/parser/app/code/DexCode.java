package dev.servicescope.internal.parser.app.code;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.zip.Adler32;
import org.jf.dexlib2.Opcode;
import org.jf.dexlib2.ReferenceType;
import org.jf.dexlib2.dexbacked.DexBackedClassDef;
import org.jf.dexlib2.dexbacked.DexBackedDexFile;
import org.jf.dexlib2.dexbacked.DexBackedMethod;
import org.jf.dexlib2.dexbacked.instruction.DexBackedInstruction;
import org.jf.dexlib2.iface.Field;
import org.jf.dexlib2.iface.MethodImplementation;
import org.jf.dexlib2.iface.instruction.Instruction;
import org.jf.dexlib2.iface.value.BooleanEncodedValue;
import org.jf.dexlib2.iface.value.EncodedValue;
import org.jf.dexlib2.iface.value.IntEncodedValue;
import org.jf.dexlib2.iface.value.StringEncodedValue;
import org.jspecify.annotations.Nullable;

/** One DEX file. Who calls and writes what is indexed by number, so that no name is decoded until it is asked for. */
public final class DexCode implements CodeFile {
    private static final int HEADER_SIZE = 0x70;
    private static final int CHECKSUM_AT = 8;
    private static final int CHECKED_FROM = 12;
    private static final int NEWEST_VERSION = 40;
    /** An entry of the method and field tables has the index of its name here. */
    private static final int NAME_AT = 4;

    private static final int ID_SIZE = 8;

    private final String name;
    private final DexBackedDexFile dex;
    private final int methodCount;
    private final List<AppClass> classes = new ArrayList<>();
    /** By member, the methods first and then the fields: the numbers of the methods that use it. */
    private final Map<Integer, List<Integer>> users = new HashMap<>();

    private final Map<Integer, MemberRef> decoded = new HashMap<>();

    private DexCode(String name, byte[] bytes) {
        this.name = name;
        dex = new DexBackedDexFile(null, bytes);
        methodCount = dex.getMethodSection().size();
        if (((long) methodCount + dex.getFieldSection().size()) * ID_SIZE > bytes.length) {
            throw new IllegalArgumentException("more members than bytes");
        }
        for (DexBackedClassDef type : dex.getClassSection()) {
            String superclass = type.getSuperclass();
            // A stream would first allocate for whatever count the file states.
            List<String> interfaces = new ArrayList<>();
            type.getInterfaces().forEach(each -> interfaces.add(MemberRef.className(each)));
            classes.add(new AppClass(
                    MemberRef.className(type.getType()),
                    superclass == null ? null : MemberRef.className(superclass),
                    interfaces,
                    () -> CodeFile.reading(name, () -> contents(type))));
            // Looking for duplicate methods would decode every name.
            type.getDirectMethods(false).forEach(this::index);
            type.getVirtualMethods(false).forEach(this::index);
        }
    }

    /** @throws UnusableInputException when the file is damaged, encrypted or too new */
    public static DexCode read(String name, byte[] bytes) {
        String magic = new String(bytes, 0, Math.min(bytes.length, CHECKSUM_AT), StandardCharsets.ISO_8859_1);
        if (bytes.length < HEADER_SIZE || !magic.matches("dex\n\\d{3}\0")) {
            throw new UnusableInputException(name, "it is no DEX file: it is damaged or encrypted");
        }
        int version = Integer.parseInt(magic.substring(4, 7));
        if (version > NEWEST_VERSION) {
            throw new UnusableInputException(name, "DEX version " + version + " is not supported");
        }
        Adler32 checksum = new Adler32();
        checksum.update(bytes, CHECKED_FROM, bytes.length - CHECKED_FROM);
        if ((int) checksum.getValue()
                != ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(CHECKSUM_AT)) {
            throw new UnusableInputException(name, "its checksum is wrong: it is cut short or damaged");
        }
        if (version == NEWEST_VERSION) {
            // Version 40 only allows more characters in names, and dexlib2 knows 39.
            bytes[5] = '3';
            bytes[6] = '9';
        }
        return CodeFile.reading(name, () -> new DexCode(name, bytes));
    }

    private void index(DexBackedMethod method) {
        MethodImplementation code = method.getImplementation();
        if (code == null) {
            return;
        }
        Integer user = method.methodIndex;
        for (Instruction instruction : code.getInstructions()) {
            Opcode opcode = instruction.getOpcode();
            boolean calls = opcode.referenceType == ReferenceType.METHOD;
            if (calls || (opcode.referenceType == ReferenceType.FIELD && !opcode.setsRegister())) {
                int id = dex.getDataBuffer().readUshort(((DexBackedInstruction) instruction).instructionStart + 2);
                users.computeIfAbsent(calls ? id : methodCount + id, key -> new ArrayList<>(2))
                        .add(user);
            }
        }
    }

    private static AppClass.Contents contents(DexBackedClassDef type) {
        List<AppMethod> methods = new ArrayList<>();
        for (DexBackedMethod method : type.getMethods()) {
            methods.add(new AppMethod(
                    DexTranslator.member(method),
                    method.getAccessFlags(),
                    () -> DexTranslator.translate(method, new InlinedLines(sourceMap(type)))));
        }
        List<AppField> fields = new ArrayList<>();
        for (Field field : type.getFields()) {
            fields.add(new AppField(
                    DexTranslator.member(field), field.getAccessFlags(), constant(field.getInitialValue())));
        }
        return new AppClass.Contents(type.getSourceFile(), methods, fields);
    }

    private static @Nullable String sourceMap(DexBackedClassDef type) {
        return type.getAnnotations().stream()
                .filter(annotation -> annotation.getType().equals("Ldalvik/annotation/SourceDebugExtension;"))
                .flatMap(annotation -> annotation.getElements().stream())
                .map(element -> String.valueOf(constant(element.getValue())))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Object constant(@Nullable EncodedValue value) {
        if (value instanceof IntEncodedValue number) {
            return (long) number.getValue();
        } else if (value instanceof BooleanEncodedValue flag) {
            return flag.getValue() ? 1L : 0L;
        }
        return value instanceof StringEncodedValue text ? text.getValue() : null;
    }

    @Override
    public List<AppClass> classes() {
        return classes;
    }

    @Override
    public void usesOf(String memberName, BiConsumer<MemberRef, MemberRef> use) {
        for (int id : CodeFile.reading(name, () -> membersNamed(memberName))) {
            for (int user : users.getOrDefault(id, List.of())) {
                use.accept(member(id), member(user));
            }
        }
    }

    private List<Integer> membersNamed(String memberName) {
        int string = Collections.binarySearch(dex.getStringSection(), memberName);
        List<Integer> named = new ArrayList<>();
        int count = string < 0 ? 0 : methodCount + dex.getFieldSection().size();
        for (int id = 0; id < count; id++) {
            int offset = id < methodCount
                    ? dex.getMethodSection().getOffset(id)
                    : dex.getFieldSection().getOffset(id - methodCount);
            if (dex.getBuffer().readInt(offset + NAME_AT) == string) {
                named.add(id);
            }
        }
        return named;
    }

    private MemberRef member(int id) {
        return decoded.computeIfAbsent(
                id,
                key -> CodeFile.reading(
                        name,
                        () -> id < methodCount
                                ? DexTranslator.member(dex.getMethodSection().get(id))
                                : DexTranslator.member(dex.getFieldSection().get(id - methodCount))));
    }
}
