package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operation, and the calls through which a path came to it. */
public record CodeStack(Site site, @Nullable CodeStack caller) {
    /** Innermost first. */
    public List<Site> sites() {
        List<Site> sites = new ArrayList<>();
        for (CodeStack each = this; each != null; each = each.caller) {
            sites.add(each.site);
        }
        return sites;
    }
}
