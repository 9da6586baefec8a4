package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import dev.servicescope.internal.replay.diagnosis.code.names.SourceNames;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the calls that can wait for the network, the disk or another thread. */
final class BlockingCalls {
    private static final int MOST_DEPTH = 4;

    /** Class, then the beginnings of its blocking methods' names. */
    private static final Map<String, List<String>> BLOCKING = Map.ofEntries(
            blocks("java.lang.Thread", "sleep", "join"),
            blocks("android.os.SystemClock", "sleep"),
            blocks("java.lang.Object", "wait"),
            blocks("java.util.concurrent.TimeUnit", "sleep"),
            blocks("java.util.concurrent.CountDownLatch", "await"),
            blocks("java.util.concurrent.Semaphore", "acquire"),
            blocks("java.util.concurrent.Future", "get"),
            blocks("java.util.concurrent.FutureTask", "get"),
            blocks("java.util.concurrent.CompletableFuture", "get", "join"),
            blocks("java.util.concurrent.locks.LockSupport", "park"),
            blocks("android.os.ConditionVariable", "block"),
            blocks("kotlinx.coroutines.BuildersKt", "runBlocking"),
            blocks("com.google.android.gms.tasks.Tasks", "await"),
            blocks("java.net.URL", "openStream"),
            blocks("java.net.URLConnection", "connect", "getInputStream"),
            blocks("java.net.HttpURLConnection", "connect", "getInputStream", "getResponseCode"),
            blocks("java.net.Socket", "connect", "getInputStream"),
            blocks("java.net.InetAddress", "getByName", "getAllByName"),
            blocks("okhttp3.Call", "execute"),
            blocks("retrofit2.Call", "execute"),
            blocks("java.io.FileInputStream", "<init>"),
            blocks("java.io.FileOutputStream", "<init>"),
            blocks("java.io.FileReader", "<init>"),
            blocks("java.io.RandomAccessFile", "<init>"),
            blocks("java.nio.file.Files", "read", "write", "copy"),
            blocks("kotlin.io.FilesKt", "read", "write", "copy"),
            blocks("android.content.SharedPreferences$Editor", "commit"),
            blocks("android.content.ContentResolver", "query", "open"),
            blocks("android.database.sqlite.SQLiteOpenHelper", "getReadable", "getWritable"),
            blocks("android.database.sqlite.SQLiteDatabase", "query", "rawQuery", "insert", "update", "exec", "open"),
            blocks("android.graphics.BitmapFactory", "decodeFile", "decodeStream"),
            blocks("android.media.MediaMetadataRetriever", "setDataSource"));

    private final CodeGraph graph;
    private final SourceNames names;
    private final Map<AppMethod, Optional<String>> byMethod = new HashMap<>();

    BlockingCalls(CodeGraph graph, SourceNames names) {
        this.graph = graph;
        this.names = names;
    }

    private static Map.Entry<String, List<String>> blocks(String className, String... methods) {
        return Map.entry(className, List.of(methods));
    }

    /** What blocks, as {@code Thread.sleep(), through Config.load()}; null for nothing. */
    @Nullable
    String in(Op op, Predicate<AppMethod> leftOut) {
        if (!(op instanceof Op.Call call)) {
            return null;
        }
        String direct = direct(call);
        String inner =
                direct != null || graph.hierarchy().targets(call).stream().anyMatch(leftOut) ? null : below(call, 1);
        return inner == null ? direct : inner + ", through " + names.method(call.method()) + "()";
    }

    private @Nullable String direct(Op.Call call) {
        MemberRef method = call.method();
        for (String owner : List.of(method.owner(), graph.hierarchy().absentBase(method.owner()))) {
            if (BLOCKING.getOrDefault(owner, List.of()).stream().anyMatch(method.name()::startsWith)) {
                String simple = ShortNames.simple(owner);
                return method.name().equals("<init>")
                        ? "new " + simple + "()"
                        : simple + "." + method.name().replace("$default", "") + "()";
            }
        }
        return null;
    }

    private @Nullable String below(Op.Call call, int depth) {
        List<AppMethod> targets = graph.hierarchy().targets(call);
        if (targets.size() != 1 || depth > MOST_DEPTH) {
            return null;
        }
        AppMethod callee = targets.get(0);
        if (byMethod.putIfAbsent(callee, Optional.empty()) == null) {
            byMethod.put(
                    callee,
                    Site.in(callee)
                            .map(site -> site.op() instanceof Op.Call inner ? anywhere(inner, depth + 1) : null)
                            .filter(Objects::nonNull)
                            .findFirst());
        }
        return byMethod.getOrDefault(callee, Optional.empty()).orElse(null);
    }

    private @Nullable String anywhere(Op.Call call, int depth) {
        String direct = direct(call);
        return direct == null ? below(call, depth) : direct;
    }
}
