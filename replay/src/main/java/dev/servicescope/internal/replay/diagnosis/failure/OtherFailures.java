package dev.servicescope.internal.replay.diagnosis.failure;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.finding.OtherFailure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the crashes that are no finding. */
public final class OtherFailures {
    private OtherFailures() {}

    /** In order of first occurrence. */
    public static List<OtherFailure> of(List<Failure> crashes) {
        Map<String, List<Failure>> alike = new LinkedHashMap<>();
        for (Failure crash : crashes) {
            if (crash.rootIs("Violation") && !crash.incident().has(channel -> channel == Channel.CRASH)) {
                // StrictMode only logs its findings.
                continue;
            }
            // Messages hold ids and addresses, so repeats are told by the exception's class and place.
            String key = crash.subject().process() + " "
                    + (crash.root() == null ? "" : crash.root().type()) + " " + crash.codeOr("");
            alike.computeIfAbsent(key, absent -> new ArrayList<>()).add(crash);
        }
        return alike.values().stream().map(OtherFailures::counted).toList();
    }

    private static OtherFailure counted(List<Failure> repeats) {
        Failure first = repeats.get(0);
        ThrownException.Link root = first.root();
        Frame.Java blamed = first.stack() == null ? null : first.stack().blamed();
        boolean signal = first.incident().nativeCrash();
        return new OtherFailure(
                signal ? OtherFailure.Type.NATIVE_CRASH : OtherFailure.Type.CRASH,
                first.subject().process(),
                repeats.size(),
                first.incident().time(),
                root == null ? null : signal ? Sentences.excerpt(root.message()) : headline(root),
                blamed == null ? null : blamed.toString(),
                first.incident().reports().get(0).quote());
    }

    private static String headline(ThrownException.Link root) {
        String message = Sentences.excerpt(root.message());
        if (message.isEmpty() && root.type().equals("android.app.RemoteServiceException")) {
            return root.type()
                    + " (the report has lost its message; the usual causes are a missed startForeground() and a bad notification)";
        }
        return root.type() + (message.isEmpty() ? "" : ": " + message);
    }
}
