package dev.servicescope.internal.parser.app.code;

import static dev.servicescope.internal.parser.app.code.JvmCode.dotted;
import static dev.servicescope.internal.parser.app.code.Op.NONE;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Translates one method of a class file. Its locals are the first registers, and its stack slots the next. */
final class JvmTranslator {
    private static final List<Op.Relation> RELATIONS = List.of(Op.Relation.values());

    private final MethodNode method;
    private final OperandStack stack;
    private final BodyBuilder body = new BodyBuilder();

    private JvmTranslator(String owner, MethodNode method) {
        this.method = method;
        stack = new OperandStack(owner, method);
    }

    static Body translate(String owner, MethodNode method, InlinedLines inlined) {
        return new JvmTranslator(owner, method).body(inlined);
    }

    private Body body(InlinedLines inlined) {
        Set<AbstractInsnNode> handlers = new HashSet<>();
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            handlers.add(block.handler);
            body.addCatch(new Body.Catch(
                    place(block.start),
                    place(block.end),
                    place(block.handler),
                    block.type == null ? null : dotted(block.type)));
        }
        int line = 0;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction.getNext() instanceof LineNumberNode number) {
                line = inlined.sourceLine(number.line);
            }
            int place = place(instruction);
            body.at(place, line);
            if (stack.reaches(place) && handlers.contains(instruction)) {
                body.add(new Op.LoadUnknown(stack.top(place)));
            } else if (stack.reaches(place) && instruction.getOpcode() >= 0) {
                translate(instruction, place);
            }
        }
        List<Integer> parameters = new ArrayList<>();
        int local = 0;
        if (!Modifier.isStatic(method.access)) {
            parameters.add(local++);
        }
        for (Type type : Type.getArgumentTypes(method.desc)) {
            parameters.add(local);
            local += type.getSize();
        }
        return body.build(stack.registers(), parameters, false);
    }

    private void translate(AbstractInsnNode instruction, int place) {
        int opcode = instruction.getOpcode();
        int top = stack.top(place);
        if (opcode >= Opcodes.POP && opcode <= Opcodes.SWAP) {
            stack.shuffle(place).forEach(body::add);
        } else if (instruction instanceof TableSwitchInsnNode table) {
            choice(top, IntStream.rangeClosed(table.min, table.max).boxed().toList(), table.labels, table.dflt);
        } else if (instruction instanceof LookupSwitchInsnNode lookup) {
            choice(top, lookup.keys, lookup.labels, lookup.dflt);
        } else if (opcode != Opcodes.NOP && opcode != Opcodes.MONITORENTER && opcode != Opcodes.MONITOREXIT) {
            Op op = withOperand(instruction, top);
            op = op == null ? withoutOperand(opcode, top) : op;
            body.add(op == null ? new Op.LoadUnknown(stack.top(place + 1)) : op);
        }
    }

    private @Nullable Op withOperand(AbstractInsnNode instruction, int top) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof VarInsnNode local) {
            return opcode < Opcodes.ISTORE ? new Op.Move(top + 1, local.var, null) : new Op.Move(local.var, top, null);
        } else if (instruction instanceof IincInsnNode step) {
            return new Op.Compute(step.var, Op.Operator.ADD, step.var, NONE, step.incr);
        } else if (instruction instanceof IntInsnNode number) {
            return opcode == Opcodes.NEWARRAY ? new Op.New(top, "[") : new Op.LoadNumber(top + 1, number.operand);
        } else if (instruction instanceof LdcInsnNode constant) {
            return load(top + 1, constant.cst);
        } else if (instruction instanceof JumpInsnNode jump) {
            return jump(opcode, top, place(jump.label));
        } else if (instruction instanceof MethodInsnNode call) {
            return call(call, top);
        } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
            return lambda(dynamic, top);
        } else if (instruction instanceof FieldInsnNode access) {
            MemberRef field = new MemberRef(dotted(access.owner), access.name, access.desc);
            return switch (opcode) {
                case Opcodes.GETSTATIC -> new Op.Get(top + 1, NONE, field);
                case Opcodes.PUTSTATIC -> new Op.Put(top, NONE, field);
                case Opcodes.GETFIELD -> new Op.Get(top, top, field);
                default -> new Op.Put(top, top - 1, field);
            };
        } else if (instruction instanceof TypeInsnNode type) {
            return switch (opcode) {
                case Opcodes.NEW -> new Op.New(top + 1, dotted(type.desc));
                case Opcodes.ANEWARRAY -> new Op.New(top, "[");
                case Opcodes.CHECKCAST -> new Op.Move(top, top, dotted(type.desc));
                default -> new Op.InstanceOf(top, top, dotted(type.desc));
            };
        }
        return null;
    }

    private static @Nullable Op withoutOperand(int opcode, int top) {
        if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
            return new Op.LoadNumber(top + 1, opcode - Opcodes.ICONST_0);
        } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            return new Op.GetElement(top - 1, top - 1, top);
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            return new Op.PutElement(top, top - 2, top - 1);
        } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
            return new Op.Return(opcode == Opcodes.RETURN ? NONE : top);
        }
        return switch (opcode) {
            case Opcodes.ACONST_NULL, Opcodes.LCONST_0 -> new Op.LoadNumber(top + 1, 0);
            case Opcodes.LCONST_1 -> new Op.LoadNumber(top + 1, 1);
            case Opcodes.IADD, Opcodes.LADD -> compute(Op.Operator.ADD, top);
            case Opcodes.ISUB, Opcodes.LSUB -> compute(Op.Operator.SUBTRACT, top);
            case Opcodes.IAND, Opcodes.LAND -> compute(Op.Operator.AND, top);
            case Opcodes.IOR, Opcodes.LOR -> compute(Op.Operator.OR, top);
            case Opcodes.IXOR, Opcodes.LXOR -> compute(Op.Operator.XOR, top);
            case Opcodes.LCMP -> compute(Op.Operator.COMPARE, top);
            case Opcodes.ATHROW -> new Op.Throw();
            default -> null;
        };
    }

    private static Op compute(Op.Operator operator, int top) {
        return new Op.Compute(top - 1, operator, top - 1, top, 0);
    }

    private static @Nullable Op load(int to, Object constant) {
        if (constant instanceof Integer || constant instanceof Long) {
            return new Op.LoadNumber(to, ((Number) constant).longValue());
        } else if (constant instanceof Type type) {
            return new Op.LoadClass(to, MemberRef.className(type.getDescriptor()));
        }
        return constant instanceof String text ? new Op.LoadText(to, text) : null;
    }

    private static Op jump(int opcode, int top, int target) {
        return switch (opcode) {
            case Opcodes.GOTO, Opcodes.JSR -> new Op.Goto(target);
            case Opcodes.IFNULL -> new Op.If(Op.Relation.EQUAL, top, NONE, target);
            case Opcodes.IFNONNULL -> new Op.If(Op.Relation.NOT_EQUAL, top, NONE, target);
            default -> {
                Op.Relation relation = RELATIONS.get((opcode - Opcodes.IFEQ) % RELATIONS.size());
                yield opcode <= Opcodes.IFLE
                        ? new Op.If(relation, top, NONE, target)
                        : new Op.If(relation, top - 1, top, target);
            }
        };
    }

    private void choice(int register, List<Integer> keys, List<LabelNode> labels, LabelNode otherwise) {
        Map<Integer, Integer> targets = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            targets.put(keys.get(i), place(labels.get(i)));
        }
        // A table fills its gaps with the default.
        targets.values().removeIf(target -> target == place(otherwise));
        body.add(new Op.Switch(register, targets));
        body.add(new Op.Goto(place(otherwise)));
    }

    private static Op call(MethodInsnNode call, int top) {
        Op.Dispatch dispatch = switch (call.getOpcode()) {
            case Opcodes.INVOKESTATIC -> Op.Dispatch.STATIC;
            case Opcodes.INVOKESPECIAL -> Op.Dispatch.DIRECT;
            default -> Op.Dispatch.VIRTUAL;
        };
        int first = top + 1 - Type.getArgumentCount(call.desc) - (dispatch == Op.Dispatch.STATIC ? 0 : 1);
        return new Op.Call(
                call.desc.endsWith("V") ? NONE : first,
                dispatch,
                new MemberRef(dotted(call.owner), call.name, call.desc),
                IntStream.rangeClosed(first, top).boxed().toList());
    }

    private static Op lambda(InvokeDynamicInsnNode dynamic, int top) {
        int first = top + 1 - Type.getArgumentCount(dynamic.desc);
        if (dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && dynamic.bsmArgs[1] instanceof Handle handle) {
            return new Op.Lambda(
                    first,
                    dynamic.name,
                    new MemberRef(dotted(handle.getOwner()), handle.getName(), handle.getDesc()),
                    IntStream.rangeClosed(first, top).boxed().toList());
        }
        return new Op.LoadUnknown(dynamic.desc.endsWith("V") ? NONE : first);
    }

    private int place(AbstractInsnNode instruction) {
        return method.instructions.indexOf(instruction);
    }
}
