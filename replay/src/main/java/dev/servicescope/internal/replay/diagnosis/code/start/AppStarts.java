package dev.servicescope.internal.replay.diagnosis.code.start;

import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.replay.diagnosis.code.flow.Interpreter;
import dev.servicescope.internal.replay.diagnosis.code.flow.SentIntent;
import dev.servicescope.internal.replay.diagnosis.code.flow.Slot;
import dev.servicescope.internal.replay.diagnosis.code.flow.StaticValues;
import dev.servicescope.internal.replay.diagnosis.code.flow.Value;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All the starts of an app. From each call of Android's it goes out through the callers, wrappers among them, to the
 * nearest method that settles the intent.
 */
public final class AppStarts {
    private static final int MOST_LEVELS = 7;
    /** For each of Android's calls. Past this, an intent stays as open as it is. */
    private static final int MOST_RUNS = 600;

    private final StaticValues statics;
    private final StoredIntents stored;
    private final Map<ServiceApi, List<Start>> byApi = new EnumMap<>(ServiceApi.class);
    private int runsLeft;

    public AppStarts(StaticValues statics) {
        this.statics = statics;
        stored = new StoredIntents(statics);
    }

    /** Those that oblige a service to call startForeground. */
    public List<Start> foreground() {
        return by(ServiceApi.START_FOREGROUND_SERVICE, ServiceApi.PENDING_FOREGROUND_SERVICE);
    }

    public List<Start> by(ServiceApi... apis) {
        return Stream.of(apis)
                .flatMap(api -> byApi.computeIfAbsent(api, this::trace).stream())
                .toList();
    }

    private List<Start> trace(ServiceApi api) {
        runsLeft = MOST_RUNS;
        return statics.graph().callsOf(api).stream()
                .flatMap(call -> trace(api, List.of(call), true).stream())
                .toList();
    }

    /** @param hopeful look one level out even if nothing shows that a caller would settle more */
    private List<Start> trace(ServiceApi api, List<Site> chain, boolean hopeful) {
        runsLeft--;
        List<Start> here = new StartRun(statics, stored, api, chain).starts();
        AppMethod method = chain.get(chain.size() - 1).method();
        int open =
                here.stream().mapToInt(start -> openParts(start.intent())).max().orElse(0);
        boolean passedIn = here.stream().anyMatch(start -> takesArgument(start.intent()));
        if (open == 0
                || !(passedIn || hopeful)
                || chain.size() == MOST_LEVELS
                || statics.graph().coroutines().isBody(method)) {
            return here;
        }
        List<Site> callers = statics.graph().callers(method);
        if (callers.size() > runsLeft) {
            return here;
        }
        List<Start> outer = new ArrayList<>();
        for (Site caller : callers) {
            if (chain.stream().noneMatch(site -> site.method().equals(caller.method()))) {
                List<Site> longer =
                        Stream.concat(chain.stream(), Stream.of(caller)).toList();
                outer.addAll(trace(api, longer, hopeful && passedIn));
            }
        }
        return outer.stream().anyMatch(start -> openParts(start.intent()) < open) ? outer : here;
    }

    /** The class counts most, then the action, then the extras that are arguments. */
    private static int openParts(SentIntent intent) {
        return (intent.target() == null ? 1_000 : 0)
                + (intent.action().isDefinite() ? 0 : 100)
                + (int) intent.extras().values().stream()
                        .filter(AppStarts::isArgument)
                        .count();
    }

    private static boolean takesArgument(SentIntent intent) {
        return intent.target() == null
                || isArgument(intent.action())
                || intent.extras().values().stream().anyMatch(AppStarts::isArgument);
    }

    /** Whether a value is an argument other than the receiver, or a field of one. */
    private static boolean isArgument(@Nullable Value value) {
        return value instanceof Value.Symbol symbol
                && (symbol.origin() instanceof Slot slot
                        ? isArgument(slot.object())
                        : symbol.origin() instanceof Interpreter.Argument argument && !argument.receiver());
    }
}
