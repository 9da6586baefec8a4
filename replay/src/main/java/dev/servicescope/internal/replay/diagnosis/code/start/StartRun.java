package dev.servicescope.internal.replay.diagnosis.code.start;

import dev.servicescope.internal.parser.app.code.AppField;
import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.flow.CodeStack;
import dev.servicescope.internal.replay.diagnosis.code.flow.Intents;
import dev.servicescope.internal.replay.diagnosis.code.flow.Interpreter;
import dev.servicescope.internal.replay.diagnosis.code.flow.OverBudgetException;
import dev.servicescope.internal.replay.diagnosis.code.flow.PathObserver;
import dev.servicescope.internal.replay.diagnosis.code.flow.PathState;
import dev.servicescope.internal.replay.diagnosis.code.flow.SentIntent;
import dev.servicescope.internal.replay.diagnosis.code.flow.Slot;
import dev.servicescope.internal.replay.diagnosis.code.flow.StaticValues;
import dev.servicescope.internal.replay.diagnosis.code.flow.Value;
import dev.servicescope.internal.replay.diagnosis.code.graph.ControlFlow;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows one method down a chain of calls to a start, and collects the intents that arrive there. */
final class StartRun implements PathObserver {
    private static final int STEPS = 30_000;

    private final StaticValues statics;
    private final StoredIntents stored;
    private final ServiceApi api;
    private final List<Site> chain;
    private final Site outermost;
    private final BitSet leadsToStart;
    private final Interpreter interpreter;
    private final Set<SentIntent> intents = new LinkedHashSet<>();
    private boolean guarded;

    StartRun(StaticValues statics, StoredIntents stored, ServiceApi api, List<Site> chain) {
        this.statics = statics;
        this.stored = stored;
        this.api = api;
        this.chain = chain;
        outermost = chain.get(chain.size() - 1);
        leadsToStart = statics.graph().flow(outermost.method()).leadingTo(index -> index == outermost.index());
        interpreter = new Interpreter(statics, this, STEPS);
    }

    /** Empty where no path comes to the start, as in a branch for old Android versions. */
    List<Start> starts() {
        List<Start> unknown = List.of(new Start(api, chain, SentIntent.ANY, true));
        // Paths through a catch are not followed.
        if (!leadsToStart.get(0)) {
            return unknown;
        }
        try {
            interpreter.run(outermost.method(), List.of(), PathState.EMPTY);
            return intents.stream()
                    .map(intent -> new Start(api, chain, intent, guarded))
                    .toList();
        } catch (OverBudgetException e) {
            return unknown;
        }
    }

    /** Whether a callee may make or change an intent. */
    static boolean handlesIntent(AppMethod callee, List<Value> arguments) {
        return Intents.isPart(MemberRef.className(callee.member().type()))
                || arguments.stream()
                        .anyMatch(
                                value -> value instanceof Value.Instance object && Intents.isPart(object.className()));
    }

    @Override
    public Descent descent(CodeStack call, AppMethod callee, List<Value> arguments) {
        List<Site> sites = call.sites();
        int below = chain.size() - sites.size();
        boolean onChain = below > 0
                && sites.equals(chain.subList(below, chain.size()))
                && callee.equals(chain.get(below - 1).method());
        return onChain || handlesIntent(callee, arguments) ? Descent.ENTER : Descent.IF_SMALL;
    }

    @Override
    public @Nullable PathState calling(CodeStack call, List<Value> arguments, PathState state) {
        if (!call.site().equals(chain.get(0)) || !call.sites().equals(chain)) {
            return state;
        }
        Value intent =
                arguments.get(ServiceApi.intentArgument((Op.Call) call.site().op()));
        intents.add(interpreter.intents().sent(intent, state, statics));
        return null;
    }

    @Override
    public @Nullable PathState branched(CodeStack branch, int next, PathState state) {
        guarded = guarded || chain.stream().anyMatch(link -> avoids(branch.site(), next, link));
        return branch.caller() != null || leadsToStart.get(next) ? state : null;
    }

    /** Whether a branch returns in place of a link of the chain, for a reason other than an argument. */
    private boolean avoids(Site branch, int next, Site link) {
        if (!branch.method().equals(link.method())) {
            return false;
        }
        ControlFlow flow = statics.graph().flow(link.method());
        BitSet leadsToLink = flow.leadingTo(index -> index == link.index());
        return leadsToLink.get(branch.index())
                && !leadsToLink.get(next)
                && flow.leadingTo(index -> branch.at(index).op() instanceof Op.Return)
                        .get(next)
                && statics.graph()
                                .definitions(branch, branch.op().reads().get(0))
                                .parameter()
                        == null;
    }

    @Override
    public @Nullable Value read(Slot slot, @Nullable Value written) {
        return written == null && slot.key() instanceof AppField field ? stored.in(field) : written;
    }
}
