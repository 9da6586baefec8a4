package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.replay.diagnosis.code.flow.CodeStack;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import dev.servicescope.internal.replay.diagnosis.code.names.Conditions;
import dev.servicescope.internal.replay.diagnosis.code.names.SourceNames;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the paths that miss startForeground into suspects, the likeliest first. */
public final class PathSuspects {
    /** In order of likelihood. */
    private enum Rank {
        /** No path of its intent reaches the call. */
        CERTAIN,
        LAST_BRANCH,
        /** Which actions arrive is not known, and most never come with startForegroundService. */
        OTHER_ACTION,
        LATE_CALL,
        HAND_OFF,
        EARLIER_BRANCH
    }

    private record Ranked(Rank rank, CodeVerdict.Flaw flaw, Site site, String verb, String condition, String intent) {}

    private final ServiceAnalysis service;
    private final ServiceCode code;
    private final SourceNames names;
    private final Conditions conditions;
    private final List<Ranked> found = new ArrayList<>();

    private PathSuspects(ServiceAnalysis service) {
        this.service = service;
        code = service.code();
        names = service.app().names();
        conditions = new Conditions(service.app().graph(), names);
    }

    public static List<CodeVerdict.Suspect> of(ServiceAnalysis service, List<Delivery> deliveries, boolean weak) {
        PathSuspects suspects = new PathSuspects(service);
        deliveries.stream()
                .filter(delivery -> delivery.reach() != CodeVerdict.Reach.ALWAYS)
                .forEach(suspects::add);
        boolean later = deliveries.stream()
                .allMatch(each -> each.reach() == CodeVerdict.Reach.LATER || each.reach() == CodeVerdict.Reach.ALWAYS);
        return suspects.merged(later, weak);
    }

    private void add(Delivery delivery) {
        Paths paths = delivery.paths();
        String intent = delivery.starts().isEmpty() || !paths.calls().isEmpty()
                ? ""
                : ", as with the start at "
                        + names.place(delivery.starts().get(0).starter());
        boolean certain = delivery.reach() == CodeVerdict.Reach.NEVER;
        if (delivery.reach() == CodeVerdict.Reach.LATER && paths.lateCalls().isEmpty()) {
            addOtherEntries();
        }
        for (Paths.Miss miss : paths.misses()) {
            List<Paths.Skip> skips = miss.skips().stream()
                    .filter(skip -> skip.direct() || paths.calls().isEmpty())
                    .filter(skip -> !conditions.isCompilerMade(skip.branch().site()))
                    .sorted(Comparator.comparing(Paths.Skip::branch, PathSuspects::inOrderOfRunning))
                    .toList();
            CodeStack stop = miss.stop();
            skips.forEach(skip -> addSkip(skip, miss, certain, intent));
            miss.handOffs().forEach(handOff -> addHandOff(handOff, paths));
            if (stop != null && skips.stream().noneMatch(Paths.Skip::last)) {
                String when = conditions.leadingTo(stop.site());
                add(
                        certain ? Rank.CERTAIN : Rank.LAST_BRANCH,
                        CodeVerdict.Flaw.STOPS,
                        stop.site(),
                        "stops the service before startForeground",
                        when,
                        when == null ? "" : intent);
            }
        }
        for (Paths.Swallow swallow : paths.catches()) {
            if (!swallow.aroundCall()) {
                add(
                        Rank.LAST_BRANCH,
                        CodeVerdict.Flaw.SKIPS,
                        swallow.handler(),
                        "catches " + WeakSuspects.caught(swallow) + " and returns before startForeground",
                        null,
                        "");
            }
        }
        if (found.isEmpty() && !paths.misses().isEmpty() && delivery.reach() != CodeVerdict.Reach.UNDECIDED) {
            addCallback(certain);
        }
    }

    private void addSkip(Paths.Skip skip, Paths.Miss miss, boolean certain, String intent) {
        Site branch = skip.branch().site();
        String condition = conditions.of(branch, skip.next());
        boolean stops = miss.stop() != null;
        boolean byAction = intent.isEmpty() && Conditions.isAboutAction(condition) && !stops;
        Rank rank = !skip.last()
                ? Rank.EARLIER_BRANCH
                : certain ? Rank.CERTAIN : byAction ? Rank.OTHER_ACTION : Rank.LAST_BRANCH;
        boolean defers = code.canCallOrHandOff(branch.at(skip.next()))
                && !miss.handOffs().isEmpty();
        String verb = stops && skip.last()
                ? "stops the service before startForeground"
                : defers ? "leaves startForeground to a task" : "skips startForeground";
        add(
                rank,
                stops ? CodeVerdict.Flaw.STOPS : defers ? CodeVerdict.Flaw.DEFERS : CodeVerdict.Flaw.SKIPS,
                branch,
                verb,
                condition,
                intent);
    }

    private void addHandOff(CodeStack handOff, Paths paths) {
        for (Paths.Reached call : paths.lateCalls()) {
            Site site = call.at().sites().stream()
                    .filter(each -> !code.isWrapper(each.method()))
                    .findFirst()
                    .orElse(call.at().site());
            add(
                    Rank.LATE_CALL,
                    CodeVerdict.Flaw.DEFERS,
                    site,
                    "calls startForeground only when a task or callback runs",
                    null,
                    "");
        }
        add(
                Rank.HAND_OFF,
                CodeVerdict.Flaw.DEFERS,
                handOff.site(),
                "makes the task or callback that startForeground waits for",
                null,
                "");
    }

    private void addOtherEntries() {
        for (ForegroundCalls.ForegroundCall call : code.calls()) {
            String entries = code.otherEntries(call).stream()
                    .map(method -> names.method(method.member()))
                    .distinct()
                    .limit(3)
                    .collect(Collectors.joining(", "));
            if (!entries.isEmpty()) {
                add(
                        Rank.LATE_CALL,
                        CodeVerdict.Flaw.DEFERS,
                        call.site(),
                        "calls startForeground only from other code: " + entries,
                        null,
                        "");
            }
        }
    }

    /** With no branch to blame, the callback that should have made the call stands in. */
    private void addCallback(boolean certain) {
        code.callbacks().values().stream()
                .reduce((earlier, later) -> later)
                .ifPresent(callback -> add(
                        certain ? Rank.CERTAIN : Rank.EARLIER_BRANCH,
                        CodeVerdict.Flaw.SKIPS,
                        names.firstLine(callback),
                        service.hasCall()
                                ? "returns without calling startForeground"
                                : "returns, and nothing in " + service.simpleName() + " calls startForeground",
                        null,
                        ""));
    }

    private void add(
            Rank rank, CodeVerdict.Flaw flaw, Site site, String verb, @Nullable String condition, String intent) {
        found.add(new Ranked(rank, flaw, site, verb, Objects.requireNonNullElse(condition, ""), intent));
    }

    /** One suspect for each line, with all the conditions on it. */
    private List<CodeVerdict.Suspect> merged(boolean lateCallFirst, boolean weak) {
        Map<String, List<Ranked>> byLine = new LinkedHashMap<>();
        found.stream()
                .sorted(Comparator.comparing((Ranked each) -> !(lateCallFirst && each.rank() == Rank.LATE_CALL))
                        .thenComparing(Ranked::rank))
                .forEach(each -> byLine.computeIfAbsent(names.frame(each.site()).toString(), key -> new ArrayList<>())
                        .add(each));
        List<CodeVerdict.Suspect> suspects = new ArrayList<>();
        for (List<Ranked> line : byLine.values()) {
            Ranked first = line.get(0);
            String when = line.stream()
                    .filter(each ->
                            each.rank() == first.rank() && !each.condition().isEmpty())
                    .map(Ranked::condition)
                    .distinct()
                    .limit(4)
                    .collect(Collectors.joining(", or "));
            suspects.add(names.suspect(
                    first.flaw(),
                    first.site(),
                    first.verb() + (when.isEmpty() ? "" : " when " + when + first.intent()),
                    weak));
        }
        return suspects;
    }

    private static int inOrderOfRunning(CodeStack one, CodeStack other) {
        return Arrays.compare(indices(one), indices(other));
    }

    private static int[] indices(CodeStack stack) {
        List<Site> sites = stack.sites();
        return IntStream.range(0, sites.size())
                .map(i -> sites.get(sites.size() - 1 - i).index())
                .toArray();
    }
}
