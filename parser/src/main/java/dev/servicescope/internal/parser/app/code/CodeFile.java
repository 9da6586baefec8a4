package dev.servicescope.internal.parser.app.code;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** A DEX file, or a set of class files. */
public sealed interface CodeFile permits DexCode, JvmCode {
    List<AppClass> classes();

    /** Reports each method that calls a method of this name or writes a field of it, after the member that it names. */
    void usesOf(String name, BiConsumer<MemberRef, MemberRef> use);

    /** Runs a step of dexlib2 or ASM. They do not validate, so damage surfaces as any unchecked exception. */
    static <T> T reading(String file, Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException | StackOverflowError e) {
            throw new UnusableInputException(file, "its code is damaged", e);
        } catch (OutOfMemoryError e) {
            throw new UnusableInputException(file, "its code is damaged, or too large for the Java heap", e);
        }
    }
}
