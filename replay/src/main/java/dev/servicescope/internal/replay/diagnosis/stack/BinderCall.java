package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side of a call through an AIDL interface, as a stack shows it. */
record BinderCall(String interfaceName, String method, Quote quote) {
    /** Generated code and permission checks can stand between onTransact and the method that it calls. */
    private static final int DISPATCH_DEPTH = 3;

    static boolean transacts(Frame.Java frame) {
        return frame.method().startsWith("transact")
                && (frame.className().equals("android.os.BinderProxy")
                        || frame.className().equals("android.os.HwRemoteBinder"));
    }

    /** The call that a thread in {@code BinderProxy.transact} is making. */
    static @Nullable BinderCall madeBy(CallStack stack) {
        Frame.Java proxy = stack.find(frame -> !transacts(frame));
        if (proxy == null || !proxy.className().endsWith("Proxy")) {
            return null;
        }
        String name = without(without(without(proxy.className(), "Proxy"), "$"), "$Stub");
        return new BinderCall(name, proxy.method(), proxy.quote());
    }

    /** The calls that a thread may be serving, innermost first. */
    static List<BinderCall> servedBy(List<Frame.Java> frames) {
        List<BinderCall> calls = new ArrayList<>();
        for (int i = 1; i < frames.size(); i++) {
            if (frames.get(i).method().equals("onTransact")) {
                String name = without(without(frames.get(i).className(), "$Stub"), "Native");
                for (Frame.Java callee : frames.subList(Math.max(0, i - DISPATCH_DEPTH), i)) {
                    if (!callee.className().endsWith("Proxy")) {
                        calls.add(new BinderCall(name, callee.method(), callee.quote()));
                    }
                }
            }
        }
        return calls;
    }

    String key() {
        return interfaceName + "#" + method;
    }

    String label() {
        return ShortNames.simple(interfaceName) + "." + method;
    }

    private static String without(String text, String suffix) {
        return text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
    }
}
