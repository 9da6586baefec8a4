package dev.servicescope.internal.replay.diagnosis.code.start;

import dev.servicescope.internal.replay.diagnosis.code.flow.SentIntent;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.List;

/**
 * One way in which the app sends an intent to a service.
 *
 * @param chain the call of Android's, and then the calls that lead to it, out to the method that settles the intent
 * @param guarded some state decides whether the start is made at all
 */
public record Start(ServiceApi api, List<Site> chain, SentIntent intent, boolean guarded) {
    /** Where the intent is settled. */
    public Site starter() {
        return chain.get(chain.size() - 1);
    }
}
