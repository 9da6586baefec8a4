package dev.servicescope.internal.replay.diagnosis.code.start;

import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.replay.diagnosis.code.flow.SentIntent;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.List;
import java.util.Set;

/**
 * One way in which the app sends an intent to a service.
 *
 * @param chain the call of Android's, and then the calls that lead to it, out to the method that settles the intent
 * @param testedFields the static fields that a branch on the way has tested
 */
public record Start(ServiceApi api, List<Site> chain, SentIntent intent, Set<AppField> testedFields) {
    /** Where the intent is settled. */
    public Site starter() {
        return chain.get(chain.size() - 1);
    }
}
