package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.code.Body;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.flow.CodeStack;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the catches and the blocking calls that paths pass while startForeground is still owed. */
final class Hazards {
    /** Android clears the obligation before it throws this, so catching it is harmless. */
    private static final String REFUSAL = "ServiceStartNotAllowedException";

    private final CodeGraph graph;
    private final ServiceCode service;
    private final BlockingCalls blocking;
    private final Set<Site> seen = new HashSet<>();
    private final Set<Paths.Swallow> catches = new LinkedHashSet<>();
    private final Map<Site, String> blocks = new LinkedHashMap<>();

    Hazards(CodeGraph graph, ServiceCode service, BlockingCalls blocking) {
        this.graph = graph;
        this.service = service;
        this.blocking = blocking;
    }

    Set<Paths.Swallow> catches() {
        return catches;
    }

    Map<Site, String> blocks() {
        return blocks;
    }

    /** @param owedElsewhere the call can also come after this method has returned */
    void at(CodeStack call, boolean owedElsewhere) {
        Site site = call.site();
        if (!(service.isOwn(site.method()) || service.leadsToCall(site.method())) || !seen.add(site)) {
            return;
        }
        if (!owedElsewhere && service.canCall(site)) {
            site.body().catches().stream()
                    .filter(each -> each.from() <= site.index() && site.index() < each.to())
                    .forEach(each -> addIfSwallowing(site.at(each.handler()), each.className()));
        }
        // The service's own methods are followed, so what blocks in them is found on its own line.
        String what = blocking.in(site.op(), callee -> service.isOwn(callee) || service.leadsToCall(callee));
        if (what != null) {
            blocks.put(site, what);
        }
    }

    private void addIfSwallowing(Site handler, @Nullable String className) {
        Body body = handler.body();
        boolean returns = graph.flow(handler.method())
                .leadingTo(index -> body.ops().get(index) instanceof Op.Return)
                .get(handler.index());
        if (returns && !service.canCallOrHandOff(handler) && (className == null || !className.endsWith(REFUSAL))) {
            boolean aroundCall = body.catches().stream()
                    .filter(each -> each.handler() == handler.index())
                    .flatMapToInt(each -> IntStream.range(each.from(), each.to()))
                    .anyMatch(index -> service.isCall(body.ops().get(index)));
            catches.add(new Paths.Swallow(handler, className, aroundCall));
        }
    }
}
