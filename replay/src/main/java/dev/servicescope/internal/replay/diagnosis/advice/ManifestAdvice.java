package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.ForegroundServiceType;
import dev.servicescope.internal.parser.wording.HiddenPackage;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Narrows advice to the one entry that the app's manifest lacks, where the app came with the capture. */
final class ManifestAdvice {
    private final Failure failure;
    private final Advice general;
    private final AppManifest manifest;
    private final @Nullable Component service;
    private final AppManifest.@Nullable ServiceEntry entry;
    private final boolean ownService;

    private ManifestAdvice(Failure failure, Advice general, AppManifest manifest) {
        this.failure = failure;
        this.general = general;
        this.manifest = manifest;
        Component named = failure.statement().component();
        service = named == null ? failure.subject().component() : named;
        ownService = service != null && service.packageName().equals(manifest.packageName());
        entry = service != null && ownService ? manifest.service(service.className()) : null;
    }

    static Advice on(Failure failure, Advice general) {
        App app = failure.context().capture().build().app();
        AppManifest manifest = app == null ? null : app.mergedManifest();
        Kind kind = failure.kind();
        if (manifest == null || kind == null) {
            return general;
        }
        ManifestAdvice advice = new ManifestAdvice(failure, general, manifest);
        return switch (kind) {
            case FGS_TYPE -> advice.type();
            case SERVICE_START_FAILED, SERVICE_BIND_FAILED -> advice.access();
            case SERVICE_NOT_FOUND -> advice.visibility();
            default -> general;
        };
    }

    private Advice type() {
        Integer declared = entry == null ? null : entry.types();
        List<ForegroundServiceType> types = ForegroundServiceType.in(declared == null ? 0 : declared);
        Problem problem = failure.problem();
        if (problem != Problem.TYPE_REFUSED && problem != Problem.FOREGROUND_PERMISSION) {
            return declared == null
                    ? general
                    : adding(
                            types.isEmpty()
                                    ? "In the app's manifest, its <service> element has no android:foregroundServiceType."
                                    : "In the app's manifest, its <service> element lists "
                                            + types.stream()
                                                    .map(ForegroundServiceType::manifestName)
                                                    .collect(Collectors.joining("|"))
                                            + ".");
        } else if (!ownService && !isCaller()) {
            return general;
        }
        String named = failure.statement().foregroundType();
        ForegroundServiceType refused = named == null ? null : ForegroundServiceType.named(named);
        boolean typed = manifest.targetSdk() != null && manifest.targetSdk() >= ForegroundServiceType.REQUIRED_FROM;
        List<String> lacking = new ArrayList<>();
        if (!manifest.permissions().contains(ForegroundServiceType.BASE_PERMISSION)) {
            lacking.add(ForegroundServiceType.BASE_PERMISSION);
        }
        for (ForegroundServiceType type :
                refused != null ? List.of(refused) : typed ? types : List.<ForegroundServiceType>of()) {
            type.lackingAmong(manifest.permissions()).forEach(anyOf -> lacking.add(anyOf.get(0)));
        }
        if (!lacking.isEmpty()) {
            boolean granted =
                    lacking.stream().anyMatch(name -> !name.startsWith(ForegroundServiceType.BASE_PERMISSION));
            return settled(
                    "The app's manifest lacks " + String.join(" and ", lacking) + ".",
                    usesPermission(lacking)
                            + (granted ? " Have the user grant the runtime permission before the start." : ""));
        }
        return refused == null && entry == null
                ? general
                : adding(
                        "The app's manifest has the type's FOREGROUND_SERVICE permissions, so what was lacking is something else, such as a grant at run time.");
    }

    private Advice access() {
        Problem problem = failure.problem();
        if (problem != Problem.START_NOT_PERMITTED
                && problem != Problem.BIND_NOT_PERMITTED
                && problem != Problem.ACCESS_DENIED) {
            return general;
        }
        String required = failure.denial().requiredPermission();
        if (entry != null && Boolean.FALSE.equals(entry.exported())) {
            return settled(
                    "In the app's manifest, its <service> element is not exported.",
                    "If other apps are meant to use it, set android:exported=\"true\" on its <service> element, and guard it with android:permission.");
        } else if (entry != null && entry.permission() != null) {
            return adding("In the app's manifest, its <service> element asks callers for " + entry.permission() + ".");
        } else if (required == null || !isCaller()) {
            return general;
        }
        return manifest.permissions().contains(required)
                ? settled(
                        "The app's manifest declares " + required + ", so it was not granted.",
                        "Ask for it at run time if it is a runtime permission. A signature permission needs the key of the app that defines it, and that app must be installed first.")
                : adding("The app's manifest lacks " + required + ".");
    }

    private Advice visibility() {
        HiddenPackage hidden = failure.hiddenPackage();
        String target = hidden == null ? failure.statement().targetPackage() : hidden.target();
        if (service != null && ownService && hidden == null) {
            if (entry == null) {
                return settled(
                        "The app's manifest declares no such service.",
                        "Add <service android:name=\"" + service.className()
                                + "\" android:exported=\"false\"/> to the manifest.");
            }
            return adding(
                    entry.disabled()
                            ? "The app's manifest declares it with android:enabled=\"false\"."
                            : "The app's manifest does declare it.");
        }
        if (target == null
                || target.equals(manifest.packageName())
                || (hidden != null && !hidden.caller().equals(manifest.packageName()))) {
            return general;
        }
        boolean sees = manifest.queriedPackages().contains(target)
                || manifest.queriedActions().contains(failure.statement().action())
                || manifest.permissions().contains("android.permission.QUERY_ALL_PACKAGES");
        return adding("The manifest of " + manifest.packageName()
                + (sees ? " lets it see " : " has no <queries> entry for ") + target + ".");
    }

    private boolean isCaller() {
        return manifest.packageName()
                .equals(ShortNames.packageOf(failure.subject().process()));
    }

    private static String usesPermission(List<String> permissions) {
        return permissions.stream()
                .map(name -> "<uses-permission android:name=\"" + name + "\"/>")
                .collect(Collectors.joining(" and ", "Add ", " to the app's manifest."));
    }

    private Advice adding(String fact) {
        return settled(fact, general.fix());
    }

    private Advice settled(String fact, String fix) {
        return new Advice(general.title(), general.summary() + " " + fact, fix);
    }
}
