package dev.servicescope.internal.oracle;

import dev.servicescope.internal.replay.engine.Command;
import dev.servicescope.internal.replay.engine.Event;
import java.util.Map;
import java.util.TreeMap;

/** Counts what the random scenarios reached, so that agreement on a rule that never ran cannot pass for proof. */
final class Coverage {
    final Map<String, Integer> seen = new TreeMap<>();
    long comparisons;
    int androidCrashes;

    void compared() {
        comparisons++;
    }

    void saw(Event event) {
        if (event instanceof Event.Changed changed) {
            count(changed.change().name());
            if (changed.change() == Event.Change.LAUNCHED) {
                changed.service().info().attributes().forEach(attribute -> count("launched " + attribute));
                count("launched for user " + changed.service().uid().user());
            }
        } else if (event instanceof Event.ProcessChanged changed) {
            count("process " + changed.change());
        } else if (event instanceof Event.Refused refused) {
            count("refused " + refused.refusal());
        } else if (event instanceof Event.Anr anr) {
            boolean slow =
                    anr.deadline() == Event.Deadline.EXECUTION && !anr.process().executingForeground();
            count("anr " + anr.deadline() + (slow ? " in the background" : ""));
        } else if (event instanceof Event.RestartScheduled restart) {
            count(
                    restart.moved()
                            ? "restart moved"
                            : restart.service().crashCount() > 1 ? "restart after crashes" : "restart");
        } else if (event instanceof Event.Sent sent) {
            saw(sent.command());
        }
    }

    private void saw(Command command) {
        String kind = "";
        if (command instanceof Command.Start start) {
            kind = start.taskRemoved()
                    ? " task"
                    : start.retry()
                            ? " retry"
                            : start.redelivery() ? " redelivery" : start.intent() == null ? " null" : "";
        } else if (command instanceof Command.Bind bind) {
            kind = bind.rebind() ? " again" : "";
        } else if (command instanceof Command.Connected news) {
            kind = news.dead() ? " dead" : news.binder() == null ? " null" : "";
        }
        count("sent " + command.getClass().getSimpleName() + kind);
    }

    private void count(String what) {
        seen.merge(what, 1, Integer::sum);
    }
}
