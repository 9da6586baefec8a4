package dev.servicescope.internal.parser.app.code;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.lang.reflect.Modifier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A method that the app declares. Each exists once, so identity is equality. */
public final class AppMethod {
    private final MemberRef member;
    private final int access;
    private final Supplier<Body> translation;
    private @Nullable Body body;
    private boolean translated;

    AppMethod(MemberRef member, int access, Supplier<Body> translation) {
        this.member = member;
        this.access = access;
        this.translation = translation;
    }

    public MemberRef member() {
        return member;
    }

    public boolean isStatic() {
        return Modifier.isStatic(access);
    }

    public boolean isAbstract() {
        return Modifier.isAbstract(access);
    }

    public boolean isPrivate() {
        return Modifier.isPrivate(access);
    }

    /** Whether a call through a supertype can arrive here. */
    public boolean isVirtual() {
        return !isStatic() && !isPrivate() && !member.name().equals("<init>");
    }

    /** Null for an abstract or native method, and for one whose code is malformed. */
    public @Nullable Body body() {
        if (!translated && !isAbstract() && !Modifier.isNative(access)) {
            translated = true;
            try {
                body = translation.get();
            } catch (RuntimeException malformed) {
                // dexlib2 and ASM do not validate: bad code surfaces as any unchecked exception.
                body = null;
            } catch (OutOfMemoryError e) {
                throw new UnusableInputException(toString(), "its code is damaged, or too large for the Java heap", e);
            }
        }
        return body;
    }

    @Override
    public String toString() {
        return member.owner() + "." + member.name();
    }
}
