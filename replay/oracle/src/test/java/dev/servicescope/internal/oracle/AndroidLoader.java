package dev.servicescope.internal.oracle;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.objectweb.asm.Type;
import org.objenesis.Objenesis;
import org.objenesis.ObjenesisStd;

/**
 * Loads one android-all jar. The classes under test stay as they are. Those around them are hollowed: each method calls
 * a hook, or else returns zero, null or another hollow object. Native methods are treated alike.
 */
public final class AndroidLoader extends ClassLoader {
    interface Hook {
        Object call(Object self, Object[] args);
    }

    private static final Pattern REAL = Pattern.compile("com\\.android\\.server\\.am\\.("
            + "(ActiveServices|ServiceRecord|ProcessRecord|UidRecord|AppBindRecord|IntentBindRecord|ConnectionRecord"
            + "|ActivityManagerConstants|AppErrors|ProcessServiceRecord|ProcessStateRecord|PackageList|HostingRecord"
            + "|psc\\.OomAdjuster\\$Constants|ApplicationThreadDeferred|(psc\\.)?ProcessStateController|psc\\.(Service|Connection|Process|ProcessService|Uid)RecordInternal)(\\$.*)?"
            + "|Flags|FeatureFlags(Impl)?|ActivityManagerService\\$(MainHandler|ItemMatcher))");
    private static final Pattern HOLLOW = Pattern.compile("com\\.android\\.server\\..*"
            + "|com\\.android\\.internal\\.(app\\.procstats\\..*|os\\.BatteryStats.*|os\\.anr\\..*|util\\.FrameworkStatsLog)"
            + "|android\\.content\\.(Context|ContentResolver|res\\.Resources|res\\.CompatibilityInfo|pm\\.PackageManager(Internal)?)"
            + "|android\\.app\\.(AppOpsManager|ActivityManagerInternal|AppGlobals|ActivityThread|Notification|compat\\..*|usage\\..*)"
            + "|android\\.(util\\.StatsLog.*|provider\\..*|webkit\\.WebViewZygote|os\\.(ServiceManager|Trace|StrictMode))"
            + "|libcore\\.util\\.NativeAllocationRegistry");

    private final JarFile jar;
    private final Map<String, Hook> hooks = new HashMap<>();
    private final Set<String> kept = new HashSet<>();
    private final List<Hook> sites = new ArrayList<>();
    private final Map<Class<?>, Object> hollows = new HashMap<>();
    private final Map<String, Class<?>> types = new HashMap<>();
    private final Objenesis objenesis = new ObjenesisStd(false);

    AndroidLoader(Path file) throws IOException {
        super(AndroidLoader.class.getClassLoader());
        jar = new JarFile(file.toFile(), false);
    }

    /** Every rewritten method comes here. */
    public static Object dispatch(Class<?> owner, int site, Object self, Object[] args) {
        return ((AndroidLoader) owner.getClassLoader()).sites.get(site).call(self, args);
    }

    /** Lets a hook answer null for zero or false. */
    public static Object orZero(Object value, boolean isBoolean) {
        return value != null ? value : isBoolean ? (Object) false : (Object) 0;
    }

    /** Replaces the methods of that name, in a real class too. It must come before the class is loaded. */
    void hook(String classAndMethod, Hook hook) {
        hooks.put(classAndMethod, hook);
    }

    /** Spares one method of a hollow class. */
    void keep(String classAndMethod) {
        kept.add(classAndMethod);
    }

    boolean kept(String classAndMethod) {
        return kept.contains(classAndMethod);
    }

    boolean hooked(String classAndMethod) {
        return hooks.containsKey(classAndMethod);
    }

    int site(String classAndMethod, Type returned) {
        boolean hollowResult = returned.getSort() == Type.OBJECT && isHollow(returned.getClassName());
        sites.add(hooks.getOrDefault(
                classAndMethod, (self, args) -> hollowResult ? hollow(type(returned.getClassName())) : null));
        return sites.size() - 1;
    }

    static boolean isHollow(String name) {
        return (name.startsWith("com.android.") || name.startsWith("android.") || name.startsWith("libcore."))
                && HOLLOW.matcher(name).matches()
                && !REAL.matcher(name).matches();
    }

    Class<?> type(String name) {
        return types.computeIfAbsent(name, key -> {
            try {
                return loadClass(key);
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    Object make(String name, Object... args) {
        return Mirror.call(type(name), "<init>", args);
    }

    /** An instance that no constructor has seen. */
    Object blank(Class<?> type) {
        return objenesis.newInstance(type);
    }

    /** The one shared instance of a hollow class. */
    Object hollow(Class<?> type) {
        return hollows.computeIfAbsent(
                type, key -> key.isInterface() ? proxy(key, (method, args) -> null) : blank(key));
    }

    /** An implementation of an interface. A null answer stands for zero or false too. */
    Object proxy(Class<?> type, BiFunction<String, Object[], Object> answer) {
        return Proxy.newProxyInstance(this, new Class<?>[] {type}, (self, method, args) -> switch (method.getName()) {
            case "hashCode" -> 0;
            case "equals" -> self == args[0];
            case "toString" -> type.getSimpleName();
            default -> {
                Object result = answer.apply(method.getName(), args);
                boolean zero =
                        result == null && method.getReturnType().isPrimitive() && method.getReturnType() != void.class;
                yield zero ? Array.get(Array.newInstance(method.getReturnType(), 1), 0) : result;
            }
        });
    }

    byte[] read(String entryName) throws IOException {
        ZipEntry entry = jar.getEntry(entryName);
        if (entry == null) {
            return null;
        }
        try (InputStream in = jar.getInputStream(entry)) {
            return in.readAllBytes();
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try {
            byte[] original = read(name.replace('.', '/') + ".class");
            if (original == null && !isHollow(name)) {
                throw new ClassNotFoundException(name);
            }
            // Newer jars leave out the classes that have moved to other modules.
            byte[] bytes = original == null ? Rewriter.empty(name) : Rewriter.rewrite(this, original, isHollow(name));
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
