package dev.servicescope.internal.replay.diagnosis.lead;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something in the capture that is worth following, though it does not prove a cause.
 *
 * @param clause what the capture shows
 * @param advice what to do about it; empty if nothing
 */
public record Lead(String clause, Quote quote, String advice) {

    /**
     * @param unexplained no cause is better than a guess, so weaker leads count too
     */
    public static List<Lead> in(Stall stall, boolean unexplained) {
        ThreadLeads threads = new ThreadLeads(stall);
        List<@Nullable Lead> leads = new ArrayList<>();
        leads.add(threads.leak());
        leads.add(threads.stuckFinalizer());
        if (unexplained || threads.waitsForUnknownThread()) {
            leads.add(threads.deadlockElsewhere());
            leads.add(threads.workers());
        }
        if (unexplained) {
            leads.add(threads.nestedLoop());
            leads.add(threads.blockedSystemServer());
            leads.addAll(TimeLeads.in(stall));
        }
        return leads.stream().flatMap(Stream::ofNullable).toList();
    }
}
