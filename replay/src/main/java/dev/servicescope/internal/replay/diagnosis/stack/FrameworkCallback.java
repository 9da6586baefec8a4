package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a callback that a service's base class defines, such as a tile's onClick or a listener's onNotificationPosted. */
final class FrameworkCallback {
    private FrameworkCallback() {}

    /** The outermost place where such a base class calls the app's code. */
    static @Nullable ServiceCall in(List<Frame.Java> frames) {
        for (int i = frames.size() - 1; i > 0; i--) {
            Frame.Java base = frames.get(i);
            Frame.Java callee = frames.get(i - 1);
            if (isServiceBase(base, callee) && isOverride(callee)) {
                String className = ShortNames.outer(callee.className());
                // An engine, a session or a widget's factory is a class of its own.
                boolean isService = className.endsWith("Service")
                        || !(ShortNames.obfuscated(className)
                                || Stream.of("Engine", "Session", "RemoteViews").anyMatch(base.className()::contains));
                return new ServiceCall(isService ? className : null, callee.method(), callee.quote());
            }
        }
        return null;
    }

    private static boolean isServiceBase(Frame.Java frame, Frame.Java callee) {
        String outer = ShortNames.outer(frame.className());
        String name = ShortNames.simple(outer);
        boolean aidl = name.length() > 1 && name.charAt(0) == 'I' && Character.isUpperCase(name.charAt(1));
        if (aidl || !(name.endsWith("Service") || name.endsWith("ServiceCompat")) || name.endsWith("ExecutorService")) {
            return false;
        }
        Authorship author = Authorship.of(outer, null);
        return outer.startsWith("android.")
                || ((author == Authorship.LIBRARY || author == Authorship.SUPPORT)
                        && callee.method().startsWith("on"));
    }

    private static boolean isOverride(Frame.Java frame) {
        return Stream.of("android.", "java.", "com.android.internal.").noneMatch(frame.className()::startsWith);
    }
}
