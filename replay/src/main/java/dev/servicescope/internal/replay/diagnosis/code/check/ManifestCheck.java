package dev.servicescope.internal.replay.diagnosis.code.check;

import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.parser.capture.ForegroundServiceType;
import dev.servicescope.internal.replay.diagnosis.code.flow.Value;
import dev.servicescope.internal.replay.diagnosis.code.service.AppServices;
import dev.servicescope.internal.replay.diagnosis.code.service.Delivery;
import dev.servicescope.internal.replay.diagnosis.code.service.Paths;
import dev.servicescope.internal.replay.diagnosis.code.service.ServiceAnalysis;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks that the manifest has what a service's call of startForeground needs, and that time limits are handled. */
final class ManifestCheck {
    private static final int PERMISSION_REQUIRED = 28;
    private static final int HOURS_LIMITED = 35;
    /** FOREGROUND_SERVICE_TYPE_MANIFEST. */
    private static final int AS_DECLARED = -1;

    private final AppServices app;
    private final ServiceAnalysis service;
    private final CheckFindings writer;
    private final List<Finding> findings = new ArrayList<>();
    private @Nullable List<Delivery> promoting;

    /** @param app on devices that require types */
    ManifestCheck(AppServices app, ServiceAnalysis service, CheckFindings writer) {
        this.app = app;
        this.service = service;
        this.writer = writer;
    }

    List<Finding> findings() {
        AppManifest manifest = app.app().manifest();
        AppManifest.ServiceEntry entry = service.entry();
        // WorkManager declares its service in every app, with no type, and most never use it.
        boolean unused =
                entry != null && service.className().startsWith("androidx.work.") && Objects.equals(entry.types(), 0);
        if (manifest == null || entry == null || unused || !service.hasCall()) {
            return List.of();
        }
        // The app that includes a library chooses the target.
        int target = app.app().mergedManifest() == null
                ? Math.max(PERMISSION_REQUIRED, Objects.requireNonNullElse(manifest.targetSdk(), 0))
                : Objects.requireNonNullElse(manifest.targetSdk(), Objects.requireNonNullElse(manifest.minSdk(), 1));
        if (target >= PERMISSION_REQUIRED && !manifest.permissions().contains(ForegroundServiceType.BASE_PERMISSION)) {
            lacks(List.of(ForegroundServiceType.BASE_PERMISSION), "every foreground service", true);
        }
        if (entry.types() != null) {
            types(manifest, entry.types(), target);
        }
        return findings;
    }

    private void types(AppManifest manifest, int declared, int target) {
        if (declared == 0 && target >= ForegroundServiceType.REQUIRED_FROM) {
            add(
                    "type",
                    " has no foreground service type",
                    "its <service> element has no android:foregroundServiceType, which an app that targets API "
                            + target + " must give",
                    "Add android:foregroundServiceType to the <service> element, and the FOREGROUND_SERVICE_* permission of that type.",
                    true);
            return;
        }
        int passed = passed(declared);
        for (ForegroundServiceType type : ForegroundServiceType.in(passed & ~declared)) {
            add(
                    "type " + type.manifestName(),
                    " asks for a type that its manifest entry lacks",
                    "it passes the type " + type.manifestName()
                            + ", which its android:foregroundServiceType does not list",
                    "Add " + type.manifestName() + " to android:foregroundServiceType of the <service> element.",
                    true);
        }
        List<ForegroundServiceType> types =
                ForegroundServiceType.in(target >= ForegroundServiceType.REQUIRED_FROM ? declared : 0);
        for (ForegroundServiceType type : types) {
            boolean used = types.size() == 1 || (passed & type.mask()) != 0;
            type.lackingAmong(manifest.permissions())
                    .forEach(anyOf -> lacks(anyOf, "the type " + type.manifestName(), used));
        }
        timeLimit(types, target);
    }

    /** The types that some call is known to ask for. */
    private int passed(int declared) {
        int mask = 0;
        for (Paths.Reached call : calls()) {
            if (call.types() == null) {
                mask |= declared;
            } else if (call.types() instanceof Value.Num types) {
                mask |= (int) types.value() == AS_DECLARED ? declared : (int) types.value();
            }
        }
        return mask;
    }

    private void timeLimit(List<ForegroundServiceType> types, int target) {
        boolean withType = declares("(II)V");
        for (ForegroundServiceType type : types) {
            boolean brief = type == ForegroundServiceType.SHORT_SERVICE;
            boolean hours = target >= HOURS_LIMITED
                    && (type == ForegroundServiceType.DATA_SYNC || type == ForegroundServiceType.MEDIA_PROCESSING);
            if (!withType && (hours || (brief && !declares("(I)V"))) && !service.hasUnknownBase()) {
                String callback = brief ? "onTimeout(int)" : "onTimeout(int, int)";
                String summary = "Android limits the type " + type.manifestName() + " to "
                        + (brief ? "3 minutes" : "6 hours a day")
                        + ", and ends an app whose service does not stop then. " + service.simpleName() + " has no "
                        + callback + ".";
                findings.add(writer.write(
                        Kind.FGS_TIMEOUT,
                        Finding.Severity.WARNING,
                        null,
                        new CheckFindings.Wording(
                                type.manifestName(),
                                service.simpleName() + " does not handle the time limit of " + type.manifestName(),
                                summary,
                                "Override " + callback + ", and call stopSelf() there."),
                        code(summary)));
            }
        }
    }

    private boolean declares(String descriptor) {
        return app.graph().hierarchy().method(service.className(), "onTimeout", descriptor) != null;
    }

    private void lacks(List<String> anyOf, String neededBy, boolean certain) {
        add(
                anyOf.get(0),
                " lacks the permission " + ShortNames.simple(anyOf.get(0)),
                "the manifest lacks " + String.join(" or ", anyOf) + ", which " + neededBy + " needs",
                "Add <uses-permission android:name=\"" + anyOf.get(0) + "\"/> to the manifest.",
                certain);
    }

    /** It is an error only where a start that the app makes is seen to lead to the call. */
    private void add(String trait, String title, String reason, String fix, boolean certain) {
        boolean library = app.app().mergedManifest() == null;
        boolean runs = certain && !promoting().isEmpty();
        if (library && !runs) {
            return;
        }
        String summary = service.simpleName() + " calls startForeground(), but " + reason + ". "
                + (library
                        ? "The call throws unless the app that includes this library adds that."
                        : runs
                                ? "The call throws."
                                : "The call throws if it is made so, which the code does not show for certain.");
        findings.add(writer.write(
                Kind.FGS_TYPE,
                !runs ? Finding.Severity.INFO : library ? Finding.Severity.WARNING : Finding.Severity.ERROR,
                null,
                new CheckFindings.Wording(trait, service.simpleName() + title, summary, fix),
                code(summary)));
    }

    private CodeVerdict code(String summary) {
        return new CodeVerdict(
                promoting().stream()
                        .map(Delivery::reach)
                        .min(Comparator.naturalOrder())
                        .orElse(CodeVerdict.Reach.UNDECIDED),
                summary,
                service.callSites().stream()
                        .limit(1)
                        .map(site ->
                                app.names().suspect(CodeVerdict.Flaw.UNDECLARED, site, "calls startForeground", false))
                        .toList());
    }

    private List<Paths.Reached> calls() {
        return promoting().stream()
                .flatMap(delivery ->
                        Stream.concat(delivery.paths().calls().stream(), delivery.paths().lateCalls().stream()))
                .toList();
    }

    /** The intents that lead to the call. Those of startService count only where no other does. */
    private List<Delivery> promoting() {
        if (promoting == null) {
            promoting = service.deliveries(service.foregroundStarts()).stream()
                    .filter(delivery -> delivery.reach() != CodeVerdict.Reach.NEVER
                            && delivery.reach() != CodeVerdict.Reach.UNDECIDED)
                    .toList();
            if (promoting.isEmpty()) {
                promoting = service.deliveries(service.plainStarts()).stream()
                        .filter(delivery -> delivery.reach() == CodeVerdict.Reach.ALWAYS)
                        .toList();
            }
        }
        return promoting;
    }
}
