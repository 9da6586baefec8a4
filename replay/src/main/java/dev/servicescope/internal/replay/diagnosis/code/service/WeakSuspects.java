package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import dev.servicescope.internal.replay.diagnosis.code.names.SourceNames;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What can cause the failure although every path makes the call. Sound apps have these too. */
final class WeakSuspects {
    private static final int MOST_OF_A_KIND = 3;
    /** After these a start cannot be pending, or a stop is what Android asks for. */
    private static final Set<String> CLOSING = Set.of("onDestroy", "onTimeout");

    private final ServiceAnalysis service;
    private final ServiceCode code;
    private final CodeGraph graph;
    private final SourceNames names;
    private final List<Delivery> deliveries;

    WeakSuspects(ServiceAnalysis service, List<Delivery> deliveries) {
        this.service = service;
        this.deliveries = deliveries;
        code = service.code();
        graph = service.app().graph();
        names = service.app().names();
    }

    List<CodeVerdict.Suspect> all() {
        List<Site> leaving = code.ownCalls(api -> api == ServiceApi.STOP_FOREGROUND)
                .filter(site -> !isClosing(site))
                .toList();
        // A service that also stops itself is mostly gone before the next start.
        List<Site> stayingOn = leaving.stream()
                .filter(site -> !code.leadsToStop(site.method()))
                .toList();
        return Stream.of(demotions(stayingOn), catches(), blocks(), races(), demotions(leaving))
                .flatMap(kind -> kind.distinct().limit(MOST_OF_A_KIND))
                .toList();
    }

    static String caught(Paths.Swallow swallow) {
        return swallow.className() == null ? "every exception" : ShortNames.simple(swallow.className());
    }

    private Stream<CodeVerdict.Suspect> catches() {
        return deliveries.stream()
                .flatMap(delivery -> delivery.paths().catches().stream())
                .filter(Paths.Swallow::aroundCall)
                .map(swallow -> weak(
                        CodeVerdict.Flaw.SWALLOWS,
                        swallow.handler(),
                        "catches " + caught(swallow) + " on the way to startForeground, and goes on without the call"));
    }

    private Stream<CodeVerdict.Suspect> blocks() {
        Stream<CodeVerdict.Suspect> inService = deliveries.stream()
                .flatMap(delivery -> delivery.paths().blocks().entrySet().stream())
                .map(block -> weak(
                        CodeVerdict.Flaw.BLOCKS,
                        block.getKey(),
                        "can block before startForeground, in " + block.getValue()));
        AppManifest manifest = service.app().app().manifest();
        String application = manifest == null ? null : manifest.applicationClass();
        Stream<CodeVerdict.Suspect> atLaunch = Stream.ofNullable(
                        application == null ? null : graph.hierarchy().method(application, "onCreate", "()V"))
                .flatMap(Site::in)
                .flatMap(site -> Stream.ofNullable(service.app().blocking().in(site.op(), callee -> false))
                        .map(what -> weak(
                                CodeVerdict.Flaw.BLOCKS,
                                site,
                                "can block a cold start, which up to Android 14 counts against the deadline, in "
                                        + what)));
        return Stream.concat(inService, atLaunch.limit(1));
    }

    private Stream<CodeVerdict.Suspect> races() {
        Stream<CodeVerdict.Suspect> fromOutside = service.app().starts().by(ServiceApi.STOP_SERVICE).stream()
                .filter(service::isFor)
                .map(start -> weak(
                        CodeVerdict.Flaw.RACES,
                        start.starter(),
                        "calls stopService, which crashes the app if a start has not yet come to startForeground"));
        Map<Site, String> intents = new LinkedHashMap<>();
        for (Delivery delivery : service.deliveries(service.plainStarts())) {
            delivery.paths().misses().stream()
                    .map(Paths.Miss::stop)
                    .filter(Objects::nonNull)
                    .forEach(stop -> intents.putIfAbsent(
                            stop.site(),
                            " on " + delivery.label() + " from "
                                    + names.place(delivery.starts().get(0).starter())));
        }
        Stream<CodeVerdict.Suspect> fromInside = code.ownCalls(api -> api == ServiceApi.STOP_SELF)
                .filter(site -> site.op().reads().size() == 1 && !isClosing(site))
                .sorted(Comparator.comparing(site -> !intents.containsKey(site)))
                .map(site -> weak(
                        CodeVerdict.Flaw.RACES,
                        site,
                        "calls stopSelf() without a start id" + intents.getOrDefault(site, "")
                                + ", which can overtake a newer start"));
        List<CodeVerdict.Suspect> outside = fromOutside.distinct().toList();
        List<CodeVerdict.Suspect> inside = fromInside.toList();
        return Stream.of(outside.stream().limit(1), inside.stream().limit(2), outside.stream(), inside.stream())
                .flatMap(Function.identity());
    }

    /** The paths by which a running service, once it has left the foreground, does not come back. */
    private Stream<CodeVerdict.Suspect> demotions(List<Site> leaving) {
        List<CodeVerdict.Suspect> suspects = new ArrayList<>();
        for (Delivery delivery : leaving.isEmpty() ? List.<Delivery>of() : deliveries) {
            if (delivery.paths().calls().isEmpty()) {
                continue;
            }
            String after = " a start that comes after stopForeground at " + names.place(leaving.get(0));
            Paths again = service.run(delivery.intent(), ServiceRun.Age.RUNNING);
            if (again.calls().isEmpty() && again.doubt() == null) {
                Site call = delivery.paths().calls().iterator().next().at().sites().stream()
                        .filter(site -> !code.isWrapper(site.method()))
                        .findFirst()
                        .orElseThrow();
                suspects.add(weak(
                        CodeVerdict.Flaw.DEMOTES,
                        call,
                        "calls startForeground only from onCreate, so not for" + after));
                suspects.add(weak(
                        CodeVerdict.Flaw.DEMOTES,
                        leaving.get(0),
                        "leaves the foreground, and no later start enters it again"));
            } else {
                Delivery running = new Delivery(delivery.intent(), List.of(), again, CodeVerdict.Reach.SOME_PATHS);
                for (CodeVerdict.Suspect skip : PathSuspects.of(service, List.of(running), true)) {
                    suspects.add(new CodeVerdict.Suspect(
                            CodeVerdict.Flaw.DEMOTES,
                            skip.at(),
                            skip.why() + ", also for" + after,
                            true,
                            skip.file(),
                            skip.line()));
                }
            }
        }
        return suspects.stream();
    }

    private static boolean isClosing(Site site) {
        return CLOSING.contains(site.method().member().name());
    }

    private CodeVerdict.Suspect weak(CodeVerdict.Flaw flaw, Site site, String why) {
        return names.suspect(flaw, site, why, true);
    }
}
