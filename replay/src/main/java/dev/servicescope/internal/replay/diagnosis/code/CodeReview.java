package dev.servicescope.internal.replay.diagnosis.code;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.code.service.AppServices;
import dev.servicescope.internal.replay.diagnosis.code.service.CrashVerdict;
import dev.servicescope.internal.replay.diagnosis.code.service.ServiceAnalysis;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.Authorship;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds what the app's code says to a missed startForeground. The fingerprint stays that of the capture alone. */
public final class CodeReview {
    private static final int SERVICES_SHOWN = 3;
    private static final int SUSPECTS_EACH = 2;
    private static final Set<Kind> IN_SERVICE = EnumSet.of(
            Kind.FGS_NOT_STARTED,
            Kind.FGS_TYPE,
            Kind.FGS_TIMEOUT,
            Kind.FGS_BAD_NOTIFICATION,
            Kind.SERVICE_CRASH,
            Kind.RESTART_LOOP,
            Kind.ANR_SERVICE);

    private final Capture capture;
    private final Mapping mapping;
    private final Map<List<Object>, CodeVerdict> verdicts = new HashMap<>();
    private @Nullable AppServices services;

    public CodeReview(Capture capture, Mapping mapping) {
        this.capture = capture;
        this.mapping = mapping;
    }

    /** Fills in the process from the manifest, for a failure in a service's own process whose report gives only the app. */
    public Finding withProcess(Finding finding) {
        Component component = finding.component();
        AppManifest manifest = component == null ? null : capture.build().manifestOf(component.packageName());
        AppManifest.ServiceEntry entry =
                component == null || manifest == null ? null : manifest.service(component.className());
        if (component == null || entry == null || finding.pid() != null || !IN_SERVICE.contains(finding.kind())) {
            return finding;
        }
        return finding.inProcess(Objects.requireNonNullElse(
                entry.process(), Objects.requireNonNullElse(finding.process(), component.packageName())));
    }

    /** @param lastStart gives the stack of the last start call, where the crash has one */
    public Finding of(Finding finding, Supplier<@Nullable CallStack> lastStart) {
        App app = capture.build().app();
        if (finding.kind() != Kind.FGS_NOT_STARTED) {
            return finding;
        } else if (app == null) {
            return Weighing.withoutApp(finding);
        } else if (isOfAnotherApp(finding, app)) {
            return finding;
        }
        Component component = finding.component();
        CallStack stack = lastStart.get();
        List<Frame.Java> starter = stack == null ? List.of() : stack.javaFrames();
        List<Object> key = List.of(String.valueOf(component), starter.toString());
        return new Weighing(finding, verdicts.computeIfAbsent(key, absent -> verdict(app, component, starter)), app)
                .result();
    }

    /** Another flavour of the app has another package, but the same service. */
    private static boolean isOfAnotherApp(Finding finding, App app) {
        AppManifest manifest = app.mergedManifest();
        Component component = finding.component();
        String packageName = component == null ? ShortNames.packageOf(finding.process()) : component.packageName();
        if (manifest == null || packageName == null || packageName.equals(manifest.packageName())) {
            return false;
        }
        return component == null
                || app.code().find(component.className()) == null
                || Authorship.of(component.className(), null).compareTo(Authorship.LIBRARY) >= 0;
    }

    private CodeVerdict verdict(App app, @Nullable Component component, List<Frame.Java> starter) {
        try {
            if (services == null) {
                Device device = capture.device();
                Integer stated = device.apiLevel();
                services = new AppServices(
                        app,
                        mapping,
                        stated == null ? device.minApi() : stated,
                        stated == null ? device.maxApi() : stated);
            }
            if (component == null) {
                return ranking(services, starter);
            }
            ServiceAnalysis service = services.service(component.className());
            return service == null
                    ? undecided(component.className() + " is not in " + app.name() + ".")
                    : new CrashVerdict(service, starter).verdict();
        } catch (UnusableInputException damaged) {
            return undecided(damaged.getMessage() + ".");
        }
    }

    /** Android 8 names no service in its crash. */
    private static CodeVerdict ranking(AppServices services, List<Frame.Java> starter) {
        record Candidate(ServiceAnalysis service, CodeVerdict verdict, boolean started) {}
        List<Candidate> ranked = services.all().stream()
                .filter(service ->
                        service.hasCall() || !service.foregroundStarts().isEmpty())
                .map(service -> new Candidate(
                        service,
                        new CrashVerdict(service, starter).verdict(),
                        !service.foregroundStarts().isEmpty()))
                .sorted(Comparator.comparing((Candidate each) -> each.verdict().reaches() == CodeVerdict.Reach.ALWAYS)
                        .thenComparing(each -> Authorship.of(each.service().className(), null) == Authorship.SUPPORT)
                        .thenComparing(each -> !each.started())
                        .thenComparing(each -> each.verdict().reaches())
                        .thenComparing(each -> each.verdict().suspects().isEmpty()))
                .toList();
        if (ranked.isEmpty()) {
            return undecided("The crash names no service, and the app has no foreground service.");
        }
        List<CodeVerdict.Suspect> suspects = ranked.stream()
                .limit(SERVICES_SHOWN)
                .flatMap(each -> each.verdict().suspects().stream()
                        .limit(ranked.size() == 1 ? Long.MAX_VALUE : SUSPECTS_EACH)
                        .map(suspect -> suspect.saying(
                                suspect.why() + " (" + each.service().simpleName() + ")")))
                .sorted(Comparator.comparing(CodeVerdict.Suspect::weak))
                .toList();
        String order = ranked.stream()
                .map(each -> each.service().simpleName() + " ("
                        + Ids.of(each.verdict().reaches()) + ")")
                .collect(Collectors.joining(", "));
        CodeVerdict first = ranked.get(0).verdict();
        return new CodeVerdict(
                first.reaches(),
                "The crash names no service. The app's foreground services, the most suspicious first: " + order + ". "
                        + first.summary(),
                suspects);
    }

    private static CodeVerdict undecided(String why) {
        return new CodeVerdict(CodeVerdict.Reach.UNDECIDED, "The code could not be judged: " + why, List.of());
    }
}
