package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.code.flow.SentIntent;
import dev.servicescope.internal.replay.diagnosis.code.flow.Value;
import dev.servicescope.internal.replay.diagnosis.code.start.Start;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The code's verdict on a service that did miss startForeground. */
public final class CrashVerdict {
    private static final int MOST_SUSPECTS = 10;
    /** Android and Jetpack send this one with startForegroundService, from outside the app's code. */
    private static final String MEDIA_BUTTON = "android.intent.action.MEDIA_BUTTON";

    private final ServiceAnalysis service;
    private final List<Start> named;
    private final List<Delivery> deliveries = new ArrayList<>();
    private final boolean hasUnknownSenders;

    /** @param starter the stack of the last start; empty where the crash has none */
    public CrashVerdict(ServiceAnalysis service, List<Frame.Java> starter) {
        this.service = service;
        List<Start> known = service.foregroundStarts();
        List<Start> unaddressed = service.app().starts().foreground().stream()
                .filter(start -> start.intent().target() == null)
                .toList();
        StarterMatch match = new StarterMatch(service.app().names(), starter);
        List<Start> matching = match.among(known);
        named = matching.isEmpty() ? match.among(unaddressed) : matching;
        deliveries.addAll(service.deliveries(named.isEmpty() ? known : named));
        AppManifest.ServiceEntry entry = service.entry();
        if (deliveries.isEmpty()) {
            deliveries.add(service.delivery(SentIntent.ANY, List.of()));
        } else if (named.isEmpty() && entry != null && entry.actions().contains(MEDIA_BUTTON)) {
            deliveries.add(
                    service.delivery(new SentIntent(null, new Value.Text(MEDIA_BUTTON), Map.of(), false), List.of()));
        }
        hasUnknownSenders = named.isEmpty()
                && !known.isEmpty()
                && (!starter.isEmpty()
                        || !unaddressed.isEmpty()
                        || entry == null
                        || !Boolean.FALSE.equals(entry.exported()));
    }

    public CodeVerdict verdict() {
        List<CodeVerdict.Suspect> all = new ArrayList<>(PathSuspects.of(service, deliveries, false));
        all.addAll(new WeakSuspects(service, deliveries).all());
        if (hasUnknownSenders) {
            for (CodeVerdict.Suspect each :
                    PathSuspects.of(service, List.of(service.delivery(SentIntent.ANY, List.of())), true)) {
                all.add(each.saying(each.why() + ", for an intent that comes from elsewhere"));
            }
        }
        Set<String> places = new HashSet<>();
        CodeVerdict.Reach reach = reach();
        return new CodeVerdict(
                reach,
                summary(reach),
                all.stream()
                        .filter(each -> places.add(each.at()))
                        .limit(MOST_SUSPECTS)
                        .toList());
    }

    private CodeVerdict.Reach reach() {
        Set<CodeVerdict.Reach> all = EnumSet.noneOf(CodeVerdict.Reach.class);
        deliveries.forEach(delivery -> all.add(delivery.reach()));
        boolean misses = all.contains(CodeVerdict.Reach.NEVER) || all.contains(CodeVerdict.Reach.LATER);
        if (all.contains(CodeVerdict.Reach.SOME_PATHS) || (misses && all.contains(CodeVerdict.Reach.ALWAYS))) {
            return CodeVerdict.Reach.SOME_PATHS;
        } else if (all.contains(CodeVerdict.Reach.UNDECIDED)) {
            return CodeVerdict.Reach.UNDECIDED;
        }
        return all.contains(CodeVerdict.Reach.LATER)
                ? CodeVerdict.Reach.LATER
                : all.iterator().next();
    }

    private String summary(CodeVerdict.Reach reach) {
        String intents;
        if (!named.isEmpty()) {
            intents = "For the intent from "
                    + service.app().names().place(named.get(0).starter());
        } else if (deliveries.get(0).starts().isEmpty()) {
            intents = "No start of it was found in the app, so any intent was assumed. For that";
        } else {
            intents = "For the intents that the app sends with startForegroundService";
        }
        return intents + ", " + service.simpleName()
                + switch (reach) {
                    case ALWAYS ->
                        deliveries.stream()
                                        .allMatch(delivery ->
                                                delivery.paths().calls().isEmpty())
                                ? " is put in the foreground by the starter itself."
                                : " calls startForeground() on every path.";
                    case SOME_PATHS -> " calls startForeground() on some paths only.";
                    case LATER -> " calls startForeground() only later, from other code.";
                    case NEVER -> " calls startForeground() on no path.";
                    case UNDECIDED -> " could not be judged: " + doubt() + ".";
                };
    }

    private String doubt() {
        return Stream.concat(
                        Stream.of(service.blindSpot()),
                        deliveries.stream().map(delivery -> delivery.paths().doubt()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("it has more paths than the analysis may follow");
    }
}
