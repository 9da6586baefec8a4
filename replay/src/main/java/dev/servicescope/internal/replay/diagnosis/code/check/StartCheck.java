package dev.servicescope.internal.replay.diagnosis.code.check;

import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.replay.diagnosis.code.CodeAdvice;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.service.AppServices;
import dev.servicescope.internal.replay.diagnosis.code.service.Delivery;
import dev.servicescope.internal.replay.diagnosis.code.service.PathSuspects;
import dev.servicescope.internal.replay.diagnosis.code.service.ServiceAnalysis;
import dev.servicescope.internal.replay.diagnosis.code.start.Start;
import dev.servicescope.internal.replay.diagnosis.stack.Authorship;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks each intent that the app sends to a service with startForegroundService. */
final class StartCheck {
    private static final int MOST_SUSPECTS = 10;

    private final AppServices app;
    private final ServiceAnalysis service;
    private final CheckFindings writer;
    private final List<Delivery> deliveries;

    StartCheck(AppServices app, ServiceAnalysis service, CheckFindings writer) {
        this.app = app;
        this.service = service;
        this.writer = writer;
        deliveries = service.deliveries(service.foregroundStarts());
    }

    List<Finding> findings() {
        Map<String, List<Delivery>> certain = new LinkedHashMap<>();
        List<Delivery> possible = new ArrayList<>();
        for (Delivery delivery : deliveries) {
            if (isCertain(delivery)) {
                certain.computeIfAbsent(delivery.label(), key -> new ArrayList<>())
                        .add(delivery);
            } else if (delivery.reach() != CodeVerdict.Reach.ALWAYS
                    && delivery.reach() != CodeVerdict.Reach.UNDECIDED) {
                possible.add(delivery);
            }
        }
        List<Finding> findings = new ArrayList<>();
        certain.values().forEach(same -> findings.add(error(same)));
        // Jetpack's own skipping paths are not the app's to mend.
        List<CodeVerdict.Suspect> skips = suspects(possible).stream()
                .filter(suspect -> Authorship.of(suspect.at(), null) != Authorship.SUPPORT)
                .toList();
        if (!skips.isEmpty() && Authorship.of(service.className(), null) != Authorship.SUPPORT) {
            findings.add(note(possible, skips));
        }
        return findings;
    }

    private boolean isCertain(Delivery delivery) {
        AppManifest manifest = app.app().mergedManifest();
        boolean exempt =
                manifest != null && manifest.targetSdk() != null && manifest.targetSdk() < AppServices.OLDEST_API;
        return delivery.reach() == CodeVerdict.Reach.NEVER
                && !exempt
                && (!service.hasCall() || !delivery.starts().stream().allMatch(this::mayFindItInForeground));
    }

    /**
     * A service that is in the foreground owes nothing. It may well be there when its notification's button is pressed,
     * when it starts itself, and when the starter first tests some state, such as whether it runs.
     */
    private boolean mayFindItInForeground(Start start) {
        AppMethod starter = start.starter().method();
        return start.api() == ServiceApi.PENDING_FOREGROUND_SERVICE
                || start.guarded()
                || (!starter.isStatic()
                        && app.graph()
                                .hierarchy()
                                .isSubtype(service.className(), starter.member().owner()));
    }

    private Finding error(List<Delivery> same) {
        Delivery first = same.get(0);
        List<CodeVerdict.Suspect> suspects = suspects(same);
        String summary = app.names().place(first.starts().get(0).starter()) + " sends " + first.label()
                + " with startForegroundService(), and " + service.simpleName()
                + " calls startForeground() on no path for it. The app crashes"
                + (service.hasCall() ? ", unless the service is in the foreground already." : ".");
        return writer.write(
                Kind.FGS_NOT_STARTED,
                Finding.Severity.ERROR,
                first.alwaysStops() ? Cause.STOPPED_BEFORE_FOREGROUND : Cause.NEVER_CALLED,
                new CheckFindings.Wording(
                        first.label(),
                        service.simpleName() + " never calls startForeground()"
                                + (service.hasCall()
                                        ? " for " + first.label() + " from "
                                                + app.names()
                                                        .place(first.starts()
                                                                .get(0)
                                                                .starter())
                                        : ""),
                        summary,
                        suspects.isEmpty()
                                ? "Call startForeground() in onStartCommand."
                                : CodeAdvice.fix(suspects.get(0))),
                new CodeVerdict(CodeVerdict.Reach.NEVER, summary, suspects));
    }

    private Finding note(List<Delivery> possible, List<CodeVerdict.Suspect> suspects) {
        boolean later = possible.stream().allMatch(delivery -> delivery.reach() == CodeVerdict.Reach.LATER);
        String title = service.simpleName()
                + (later ? " leaves startForeground() to other code" : " can skip startForeground()");
        String summary = title + " after startForegroundService(). The app crashes if "
                + (later ? "that code does not run in time" : "such a path is taken")
                + " while the service is not in the foreground, which the code alone cannot tell.";
        return writer.write(
                Kind.FGS_NOT_STARTED,
                Finding.Severity.INFO,
                Cause.NEVER_CALLED,
                new CheckFindings.Wording("possible", title, summary, CodeAdvice.fix(suspects.get(0))),
                new CodeVerdict(later ? CodeVerdict.Reach.LATER : CodeVerdict.Reach.SOME_PATHS, summary, suspects));
    }

    private List<CodeVerdict.Suspect> suspects(List<Delivery> some) {
        return PathSuspects.of(service, some, false).stream()
                .limit(MOST_SUSPECTS)
                .toList();
    }
}
