package dev.servicescope.internal.parser.app.code;

import static dev.servicescope.internal.parser.app.code.Op.NONE;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jf.dexlib2.Opcode;
import org.jf.dexlib2.iface.ExceptionHandler;
import org.jf.dexlib2.iface.Method;
import org.jf.dexlib2.iface.MethodImplementation;
import org.jf.dexlib2.iface.TryBlock;
import org.jf.dexlib2.iface.debug.DebugItem;
import org.jf.dexlib2.iface.debug.LineNumber;
import org.jf.dexlib2.iface.instruction.FiveRegisterInstruction;
import org.jf.dexlib2.iface.instruction.Instruction;
import org.jf.dexlib2.iface.instruction.OffsetInstruction;
import org.jf.dexlib2.iface.instruction.OneRegisterInstruction;
import org.jf.dexlib2.iface.instruction.ReferenceInstruction;
import org.jf.dexlib2.iface.instruction.RegisterRangeInstruction;
import org.jf.dexlib2.iface.instruction.SwitchPayload;
import org.jf.dexlib2.iface.instruction.ThreeRegisterInstruction;
import org.jf.dexlib2.iface.instruction.TwoRegisterInstruction;
import org.jf.dexlib2.iface.instruction.WideLiteralInstruction;
import org.jf.dexlib2.iface.reference.CallSiteReference;
import org.jf.dexlib2.iface.reference.FieldReference;
import org.jf.dexlib2.iface.reference.MethodReference;
import org.jf.dexlib2.iface.reference.Reference;
import org.jf.dexlib2.iface.reference.StringReference;
import org.jf.dexlib2.iface.reference.TypeReference;
import org.jf.dexlib2.iface.value.EncodedValue;
import org.jf.dexlib2.iface.value.MethodHandleEncodedValue;
import org.jspecify.annotations.Nullable;

/** Translates one DEX method. An instruction is told by its mnemonic, such as {@code invoke-static/range}. */
final class DexTranslator {
    private final BodyBuilder body = new BodyBuilder();
    private final Map<Integer, Instruction> byAddress = new LinkedHashMap<>();

    private DexTranslator() {}

    static Body translate(Method method, InlinedLines inlined) {
        return new DexTranslator().body(method, Objects.requireNonNull(method.getImplementation()), inlined);
    }

    static MemberRef member(MethodReference method) {
        return new MemberRef(
                MemberRef.className(method.getDefiningClass()),
                method.getName(),
                "(" + String.join("", method.getParameterTypes()) + ")" + method.getReturnType());
    }

    static MemberRef member(FieldReference field) {
        return new MemberRef(MemberRef.className(field.getDefiningClass()), field.getName(), field.getType());
    }

    private Body body(Method method, MethodImplementation code, InlinedLines inlined) {
        int end = 0;
        for (Instruction instruction : code.getInstructions()) {
            byAddress.put(end, instruction);
            end += instruction.getCodeUnits();
        }
        TreeMap<Integer, Integer> lines = new TreeMap<>();
        for (DebugItem item : code.getDebugItems()) {
            if (item instanceof LineNumber line) {
                lines.put(line.getCodeAddress(), inlined.sourceLine(line.getLineNumber()));
            }
        }
        byAddress.forEach((address, instruction) -> {
            Map.Entry<Integer, Integer> line = lines.floorEntry(address);
            body.at(address, lines.isEmpty() ? address : line == null ? 0 : line.getValue());
            if (instruction.getOpcode().name.startsWith("move-result")) {
                body.resultTo(((OneRegisterInstruction) instruction).getRegisterA());
            } else {
                Op op = op(instruction, address);
                if (op != null) {
                    body.add(op);
                }
            }
        });
        for (TryBlock<? extends ExceptionHandler> block : code.getTryBlocks()) {
            for (ExceptionHandler handler : block.getExceptionHandlers()) {
                String type = handler.getExceptionType();
                body.addCatch(new Body.Catch(
                        block.getStartCodeAddress(),
                        block.getStartCodeAddress() + block.getCodeUnitCount(),
                        handler.getHandlerCodeAddress(),
                        type == null ? null : MemberRef.className(type)));
            }
        }
        // The parameters take the last registers.
        boolean receiver = !Modifier.isStatic(method.getAccessFlags());
        int words = receiver ? 1 : 0;
        for (CharSequence type : method.getParameterTypes()) {
            words += width(type);
        }
        int first = code.getRegisterCount() - words;
        return body.build(
                code.getRegisterCount(),
                arguments(word -> first + word, receiver, method.getParameterTypes()),
                lines.isEmpty());
    }

    private @Nullable Op op(Instruction instruction, int address) {
        Opcode opcode = instruction.getOpcode();
        int a = instruction instanceof OneRegisterInstruction one ? one.getRegisterA() : NONE;
        int b = instruction instanceof TwoRegisterInstruction two ? two.getRegisterB() : NONE;
        int c = instruction instanceof ThreeRegisterInstruction three ? three.getRegisterC() : NONE;
        int target = instruction instanceof OffsetInstruction jump ? address + jump.getCodeOffset() : NONE;
        Reference reference = instruction instanceof ReferenceInstruction named ? named.getReference() : null;
        String type = reference instanceof TypeReference named ? MemberRef.className(named.getType()) : "";
        if (reference instanceof FieldReference field) {
            return opcode.setsRegister() ? new Op.Get(a, b, member(field)) : new Op.Put(a, b, member(field));
        } else if (reference instanceof StringReference text) {
            return new Op.LoadText(a, text.getString());
        } else if (reference instanceof MethodReference method) {
            return call(instruction, method);
        } else if (reference instanceof CallSiteReference site) {
            return lambda(instruction, site);
        }
        String[] words = opcode.name.split("[-/]", -1);
        Op op = switch (words[0]) {
            case "const" ->
                instruction instanceof WideLiteralInstruction literal
                        ? new Op.LoadNumber(a, literal.getWideLiteral())
                        : new Op.LoadClass(a, type);
            case "move" -> b == NONE ? null : new Op.Move(a, b, null);
            case "check" -> new Op.Move(a, a, type);
            case "instance" -> new Op.InstanceOf(a, b, type);
            case "new" -> new Op.New(a, opcode == Opcode.NEW_ARRAY ? "[" : type);
            case "aget" -> new Op.GetElement(a, b, c);
            case "aput" -> new Op.PutElement(a, b, c);
            case "if" -> new Op.If(relation(words[1]), a, b, target);
            case "goto" -> new Op.Goto(target);
            case "packed", "sparse" -> a == NONE ? null : choice(a, address, target);
            case "return" -> new Op.Return(a);
            case "throw" -> new Op.Throw();
            // These two have a result, which must not go to the call before them.
            case "filled", "fill" -> new Op.LoadUnknown(opcode == Opcode.FILL_ARRAY_DATA ? a : NONE);
            default ->
                words.length > 1 && words[1].matches("int|long") ? compute(instruction, words[0], a, b, c) : null;
        };
        return op == null && opcode.setsRegister() ? new Op.LoadUnknown(a) : op;
    }

    private static @Nullable Op compute(Instruction instruction, String verb, int a, int b, int c) {
        Op.Operator operator = switch (verb) {
            case "add" -> Op.Operator.ADD;
            case "sub" -> Op.Operator.SUBTRACT;
            case "and" -> Op.Operator.AND;
            case "or" -> Op.Operator.OR;
            case "xor" -> Op.Operator.XOR;
            case "cmp" -> Op.Operator.COMPARE;
            default -> null;
        };
        if (operator == null) {
            return null;
        } else if (instruction instanceof WideLiteralInstruction literal) {
            return new Op.Compute(a, operator, b, NONE, literal.getWideLiteral());
        }
        return c == NONE ? new Op.Compute(a, operator, a, b, 0) : new Op.Compute(a, operator, b, c, 0);
    }

    private static Op.Relation relation(String mnemonic) {
        return switch (mnemonic.substring(0, 2)) {
            case "eq" -> Op.Relation.EQUAL;
            case "ne" -> Op.Relation.NOT_EQUAL;
            case "lt" -> Op.Relation.LESS;
            case "ge" -> Op.Relation.AT_LEAST;
            case "gt" -> Op.Relation.GREATER;
            default -> Op.Relation.AT_MOST;
        };
    }

    private Op choice(int register, int address, int payload) {
        Map<Integer, Integer> targets = new HashMap<>();
        ((SwitchPayload) Objects.requireNonNull(byAddress.get(payload)))
                .getSwitchElements()
                .forEach(element -> targets.put(element.getKey(), address + element.getOffset()));
        return new Op.Switch(register, targets);
    }

    private static Op call(Instruction instruction, MethodReference method) {
        Op.Dispatch dispatch = switch (instruction.getOpcode()) {
            case INVOKE_STATIC, INVOKE_STATIC_RANGE -> Op.Dispatch.STATIC;
            case INVOKE_DIRECT, INVOKE_DIRECT_RANGE, INVOKE_SUPER, INVOKE_SUPER_RANGE -> Op.Dispatch.DIRECT;
            default -> Op.Dispatch.VIRTUAL;
        };
        return new Op.Call(
                NONE,
                dispatch,
                member(method),
                arguments(registers(instruction), dispatch != Op.Dispatch.STATIC, method.getParameterTypes()));
    }

    private static Op lambda(Instruction instruction, CallSiteReference site) {
        for (EncodedValue argument : site.getExtraArguments()) {
            if (argument instanceof MethodHandleEncodedValue handle
                    && handle.getValue().getMemberReference() instanceof MethodReference method) {
                return new Op.Lambda(
                        NONE,
                        site.getMethodName(),
                        member(method),
                        arguments(
                                registers(instruction),
                                false,
                                site.getMethodProto().getParameterTypes()));
            }
        }
        return new Op.LoadUnknown(NONE);
    }

    private static IntUnaryOperator registers(Instruction instruction) {
        if (instruction instanceof RegisterRangeInstruction range) {
            return word -> range.getStartRegister() + word;
        }
        FiveRegisterInstruction five = (FiveRegisterInstruction) instruction;
        int[] listed = {
            five.getRegisterC(), five.getRegisterD(), five.getRegisterE(), five.getRegisterF(), five.getRegisterG()
        };
        return word -> listed[word];
    }

    /** One register for each argument: of the two that a wide value takes, the first. */
    private static List<Integer> arguments(
            IntUnaryOperator registerOfWord, boolean receiver, List<? extends CharSequence> types) {
        List<Integer> registers = new ArrayList<>();
        int word = 0;
        if (receiver) {
            registers.add(registerOfWord.applyAsInt(word++));
        }
        for (CharSequence type : types) {
            registers.add(registerOfWord.applyAsInt(word));
            word += width(type);
        }
        return registers;
    }

    private static int width(CharSequence type) {
        return type.charAt(0) == 'J' || type.charAt(0) == 'D' ? 2 : 1;
    }
}
