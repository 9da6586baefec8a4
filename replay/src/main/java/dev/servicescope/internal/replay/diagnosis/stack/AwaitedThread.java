package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.ThreadStack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The waits whose other end no dump names, but which are always for the same thread. */
public enum AwaitedThread {
    UNITY("com.unity3d.player.", "UnityMain"),
    OPEN_GL("android.opengl.GLSurfaceView com.badlogic.gdx.backends.android.AndroidGraphics", "GLThread"),
    FINALIZER("java.lang.ref.FinalizerReference", "FinalizerDaemon"),
    FLUTTER("io.flutter.embedding.engine.FlutterJNI", ".raster"),
    RENDERER("android.graphics.HardwareRenderer android.view.ThreadedRenderer", "RenderThread"),
    PREFERENCE_WRITER("android.app.QueuedWork", "queued-work-looper"),
    PREFERENCE_LOADER("android.app.SharedPreferencesImpl", "SharedPreferencesImpl-load");

    /** Room for the frames of a latch or a semaphore above the code that waits. */
    private static final int WAITING_FRAMES = 10;

    private final String waiters;
    private final String threadName;

    /**
     * @param waiters prefixes of the classes that wait, with spaces between them
     * @param threadName a part of the name of the thread that they wait for
     */
    AwaitedThread(String waiters, String threadName) {
        this.waiters = waiters;
        this.threadName = threadName;
    }

    /** Null unless the thread is in one of these waits. */
    public static @Nullable AwaitedThread by(ThreadSample waiter) {
        ThreadActivity.Type type = waiter.activity().type();
        if (type != ThreadActivity.Type.WAIT
                && type != ThreadActivity.Type.RENDERING
                && type != ThreadActivity.Type.PREFERENCES) {
            return null;
        }
        return waiter.stack().calledByApp().stream()
                .limit(WAITING_FRAMES)
                .flatMap(frame -> Stream.of(values())
                        .filter(known -> Stream.of(known.waiters.split(" ")).anyMatch(frame.className()::startsWith)))
                .findFirst()
                .orElse(null);
    }

    boolean is(ThreadStack thread) {
        return thread.name().contains(threadName);
    }

    /** Whether the app's own code runs on that thread, so that what can be fixed is there. */
    public boolean runsAppCode() {
        return this == UNITY || this == OPEN_GL || this == FINALIZER;
    }

    /** Flutter's main thread can wait for its UI thread too. */
    boolean certain() {
        return this != FLUTTER;
    }
}
