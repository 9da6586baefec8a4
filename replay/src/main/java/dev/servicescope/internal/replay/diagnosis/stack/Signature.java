package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Frames that give away what a thread is doing.
 *
 * @param marks parts of a frame's name, any of which is enough
 */
record Signature(ThreadActivity.Type type, String phrase, List<String> marks) {
    static Signature of(ThreadActivity.Type type, String phrase, String marks) {
        return new Signature(type, phrase, List.of(marks.replace('\n', ' ').split(" ", -1)));
    }

    /** The first signature in the list that any of the frames bears. */
    static @Nullable ThreadActivity firstIn(List<Signature> signatures, List<? extends Frame> frames) {
        List<String> names = frames.stream().map(Signature::nameOf).toList();
        for (Signature signature : signatures) {
            for (int i = 0; i < names.size(); i++) {
                if (signature.marks(names.get(i))) {
                    return new ThreadActivity(
                            signature.type,
                            signature.phrase,
                            true,
                            frames.get(i).quote());
                }
            }
        }
        return null;
    }

    private boolean marks(String name) {
        for (String mark : marks) {
            if (name.contains(mark)) {
                return true;
            }
        }
        return false;
    }

    /** In brackets, so that a mark can pin the start or the end of a name. */
    private static String nameOf(Frame frame) {
        if (frame instanceof Frame.Java java) {
            return "[" + java.className() + "." + java.method() + "]";
        }
        String symbol = ((Frame.Native) frame).symbol();
        int arguments = symbol.indexOf('(');
        return "[" + (arguments > 0 ? symbol.substring(0, arguments) : symbol) + "]";
    }
}
