package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An operation, and the calls through which a path came to it.
 *
 * @param hash kept, since a stack is part of nearly every key in a path's state
 */
public record CodeStack(int hash, Site site, @Nullable CodeStack caller) {
    CodeStack(Site site, @Nullable CodeStack caller) {
        this(Objects.hashCode(caller) * 31 + site.hashCode(), site, caller);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof CodeStack that
                        && hash == that.hash
                        && site.equals(that.site)
                        && Objects.equals(caller, that.caller));
    }

    /** Innermost first. */
    public List<Site> sites() {
        List<Site> sites = new ArrayList<>();
        for (CodeStack each = this; each != null; each = each.caller) {
            sites.add(each.site);
        }
        return sites;
    }
}
