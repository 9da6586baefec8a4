package dev.servicescope.internal.replay.diagnosis.code.flow;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An intent as it leaves its starter. An unknown part is a symbol.
 *
 * @param target the service's class; null where that is unknown or the intent names none
 * @param complete it has no extra but these
 */
public record SentIntent(
        Value.@Nullable ClassLiteral target, Value action, Map<String, Value> extras, boolean complete) {
    /** Nothing is known of it. */
    public static final SentIntent ANY =
            new SentIntent(null, new Value.Symbol("action", Constraint.ANY), Map.of(), false);

    /** The same for any two intents that a service cannot tell apart. */
    public SentIntent asReceived() {
        Map<String, Value> received = new TreeMap<>();
        extras.forEach((name, value) ->
                received.put(name, value instanceof Value.Symbol symbol ? Junction.renamed(symbol, name) : value));
        return new SentIntent(null, action.isDefinite() ? action : ANY.action, received, complete);
    }
}
