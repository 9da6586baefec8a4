package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.StackSnapshot.BinderTransaction;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the kernel's list of binder calls in flight. */
final class BinderTransactions {
    /** By the kernel's id, since a call is listed under its caller and again under its callee. */
    private final Map<String, BinderTransaction> calls = new LinkedHashMap<>();

    private final Set<String> waiting = new HashSet<>();
    private boolean firstOfThread;

    /** Reads {@code outgoing transaction 61470: 0000 from 929:1258 to 673:866 code 4 flags 10 pri 1:89 r1}. */
    boolean read(String text, Quote quote) {
        if (text.equals("transaction complete")
                || text.startsWith("context ")
                || (text.startsWith("proc ") && LineValues.isDigit(text, 5))) {
            return true;
        }
        if (text.startsWith("thread ") && text.contains(": l ")) {
            firstOfThread = true;
            return true;
        }
        boolean outgoing = text.startsWith("outgoing transaction ");
        if (!outgoing && !text.startsWith("incoming transaction ") && !text.startsWith("pending transaction ")) {
            return false;
        }
        String id = LineValues.between(text, "transaction ", ":");
        String from = LineValues.value(text, "from ");
        String to = LineValues.value(text, "to ");
        Integer fromPid = LineValues.integer(from);
        Integer toPid = LineValues.integer(to);
        Integer fromTid = from == null ? null : LineValues.integer(LineValues.after(from, ":"));
        Integer toTid = to == null ? null : LineValues.integer(LineValues.after(to, ":"));
        // One-way calls have no caller, since nobody waits for them.
        if (id != null && fromPid != null && fromPid > 0 && fromTid != null && toPid != null && toTid != null) {
            calls.putIfAbsent(id, new BinderTransaction(fromPid, fromTid, toPid, toTid, quote));
            if (outgoing && firstOfThread) {
                waiting.add(id);
            }
        }
        firstOfThread = false;
        return true;
    }

    /** A thread's innermost call, the one that it waits for now, comes before the calls it is nested in. */
    List<BinderTransaction> list() {
        List<BinderTransaction> innermost = new ArrayList<>();
        List<BinderTransaction> others = new ArrayList<>();
        for (Map.Entry<String, BinderTransaction> call : calls.entrySet()) {
            (waiting.contains(call.getKey()) ? innermost : others).add(call.getValue());
        }
        innermost.addAll(others);
        return innermost;
    }
}
