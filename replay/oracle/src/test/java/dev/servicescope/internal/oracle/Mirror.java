package dev.servicescope.internal.oracle;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reflection without the ceremony. Members are found by name and number of arguments, whatever their access. */
final class Mirror {
    /** Android's code threw. */
    static final class Thrown extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Thrown(Throwable cause) {
            super(cause);
        }
    }

    private static final ClassValue<Map<String, Field>> FIELDS = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> fields =
                    new HashMap<>(type.getSuperclass() == null ? Map.of() : get(type.getSuperclass()));
            for (Field field : type.getDeclaredFields()) {
                if (field.trySetAccessible()) {
                    fields.put(field.getName(), field);
                }
            }
            return fields;
        }
    };
    private static final ClassValue<Map<String, List<Executable>>> CALLABLES = new ClassValue<>() {
        @Override
        protected Map<String, List<Executable>> computeValue(Class<?> type) {
            Map<String, List<Executable>> found = new HashMap<>();
            for (Class<?> owner = type; owner != null && owner != Object.class; owner = owner.getSuperclass()) {
                for (Method method : owner.getDeclaredMethods()) {
                    add(found, method.getName(), method);
                }
            }
            for (Constructor<?> constructor : type.getDeclaredConstructors()) {
                add(found, "<init>", constructor);
            }
            return found;
        }

        private void add(Map<String, List<Executable>> found, String name, Executable executable) {
            if (executable.trySetAccessible()) {
                found.computeIfAbsent(name, key -> new ArrayList<>()).add(executable);
            }
        }
    };

    /** The fields that API 37 has under other names. */
    private static final Map<String, String> RENAMED =
            Map.of("app", "mHostProcess", "startRequested", "mStartRequested", "isForeground", "mIsForeground");

    private Mirror() {}

    static Collection<Field> fields(Class<?> type) {
        return FIELDS.get(type).values();
    }

    static Object get(Object target, String name) {
        try {
            return field(target, name).get(target);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    static boolean is(Object target, String name) {
        return (Boolean) get(target, name);
    }

    static int number(Object target, String name) {
        return (Integer) get(target, name);
    }

    static void set(Object target, String name, Object value) {
        try {
            field(target, name).set(target, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** @param target an object, or a class for a static method */
    static Object call(Object target, String name, Object... args) {
        Class<?> type = target instanceof Class<?> given ? given : target.getClass();
        try {
            for (Executable candidate : CALLABLES.get(type).getOrDefault(name, List.of())) {
                if (accepts(candidate, args)) {
                    return candidate instanceof Method method
                            ? method.invoke(target, args)
                            : ((Constructor<?>) candidate).newInstance(args);
                }
            }
        } catch (InvocationTargetException e) {
            throw new Thrown(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        throw new IllegalStateException(
                "no " + type.getName() + "." + name + " takes " + args.length + " such arguments");
    }

    private static boolean accepts(Executable candidate, Object[] args) {
        if (candidate.getParameterCount() != args.length) {
            return false;
        }
        Class<?>[] types = candidate.getParameterTypes();
        for (int i = 0; i < args.length; i++) {
            boolean fits = types[i].isPrimitive()
                    ? (types[i] == boolean.class ? args[i] instanceof Boolean : args[i] instanceof Number)
                    : args[i] == null || types[i].isInstance(args[i]);
            if (!fits) {
                return false;
            }
        }
        return true;
    }

    private static Field field(Object target, String name) {
        Map<String, Field> fields = FIELDS.get(target.getClass());
        Field field = fields.containsKey(name) ? fields.get(name) : fields.get(RENAMED.get(name));
        if (field == null) {
            throw new IllegalStateException("no field " + target.getClass().getName() + "." + name);
        }
        return field;
    }
}
