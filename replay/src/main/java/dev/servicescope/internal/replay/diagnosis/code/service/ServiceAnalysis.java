package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.replay.diagnosis.code.flow.SentIntent;
import dev.servicescope.internal.replay.diagnosis.code.flow.Value;
import dev.servicescope.internal.replay.diagnosis.code.graph.ClassHierarchy;
import dev.servicescope.internal.replay.diagnosis.code.graph.ServiceApi;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import dev.servicescope.internal.replay.diagnosis.code.start.Start;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which intents the app sends to one service, and how far each gets. */
public final class ServiceAnalysis {
    /** Bases that an AAR lacks, and that are known not to call startForeground. */
    private static final Pattern INERT_BASE = Pattern.compile(
            "android\\..*|.*\\.(?:LifecycleService|JobIntentService|MediaBrowserServiceCompat|DaggerService"
                    + "|FirebaseMessagingService|HeadlessJsTaskService)");

    private static final int MOST_INTENTS = 40;

    private final AppServices app;
    private final ServiceCode code;
    private final Map<SentIntent, Delivery> judged = new HashMap<>();

    ServiceAnalysis(AppServices app, ServiceCode code) {
        this.app = app;
        this.code = code;
    }

    public String className() {
        return code.className();
    }

    public String simpleName() {
        return ShortNames.simple(className());
    }

    public AppManifest.@Nullable ServiceEntry entry() {
        AppManifest manifest = app.app().manifest();
        return manifest == null ? null : manifest.service(className());
    }

    /** Whether any code in the app may call startForeground on it. */
    public boolean hasCall() {
        return !code.calls().isEmpty();
    }

    public List<Site> callSites() {
        return code.calls().stream().map(ForegroundCalls.ForegroundCall::site).toList();
    }

    /** Whether it extends a library's service that is not in this file, and that may do anything. */
    public boolean hasUnknownBase() {
        return !INERT_BASE
                .matcher(app.graph().hierarchy().absentBase(className()))
                .matches();
    }

    /** The starts with startForegroundService that are known to be for this service. */
    public List<Start> foregroundStarts() {
        return app.starts().foreground().stream().filter(this::isFor).toList();
    }

    /** The starts with startService. */
    public List<Start> plainStarts() {
        return app.starts().by(ServiceApi.START_SERVICE, ServiceApi.PENDING_SERVICE).stream()
                .filter(this::isFor)
                .toList();
    }

    /** Each different intent among these starts. */
    public List<Delivery> deliveries(List<Start> starts) {
        Map<SentIntent, List<Start>> byIntent = new LinkedHashMap<>();
        for (Start start : starts) {
            SentIntent intent = start.intent().asReceived();
            boolean room = byIntent.size() < MOST_INTENTS || byIntent.containsKey(intent);
            byIntent.computeIfAbsent(room ? intent : SentIntent.ANY, key -> new ArrayList<>())
                    .add(start);
        }
        List<Delivery> deliveries = new ArrayList<>();
        byIntent.forEach((intent, senders) -> deliveries.add(delivery(intent, senders)));
        return deliveries;
    }

    Delivery delivery(SentIntent intent, List<Start> senders) {
        Delivery any = judged.computeIfAbsent(intent, this::judge);
        boolean promoted = !senders.isEmpty() && senders.stream().allMatch(this::makesCallItself);
        return new Delivery(intent, senders, any.paths(), promoted ? CodeVerdict.Reach.ALWAYS : any.reach());
    }

    /** No call on a new instance is not enough for "never": a client that binds first may change its fields. */
    private Delivery judge(SentIntent intent) {
        Paths asNew = run(intent, ServiceRun.Age.NEW);
        Paths paths = asNew.calls().isEmpty() ? run(intent, ServiceRun.Age.UNKNOWN) : asNew;
        return asNew.calls().isEmpty()
                        && !asNew.misses().isEmpty()
                        && !paths.calls().isEmpty()
                ? new Delivery(intent, List.of(), asNew, CodeVerdict.Reach.SOME_PATHS)
                : new Delivery(intent, List.of(), paths, reach(paths));
    }

    Paths run(SentIntent intent, ServiceRun.Age age) {
        return app.run(code, intent, age);
    }

    private CodeVerdict.Reach reach(Paths paths) {
        boolean calls = !paths.calls().isEmpty();
        if (calls && (!paths.misses().isEmpty() || paths.skipsInCatch())) {
            return CodeVerdict.Reach.SOME_PATHS;
        } else if (paths.doubt() != null || (!calls && blindSpot() != null)) {
            return CodeVerdict.Reach.UNDECIDED;
        } else if (calls) {
            return CodeVerdict.Reach.ALWAYS;
        }
        boolean later = paths.misses().stream()
                .anyMatch(miss -> miss.stop() == null && (!miss.handOffs().isEmpty() || hasOtherEntry()));
        return later ? CodeVerdict.Reach.LATER : CodeVerdict.Reach.NEVER;
    }

    private boolean hasOtherEntry() {
        return code.calls().stream().anyMatch(call -> !code.otherEntries(call).isEmpty());
    }

    /** Code that may make the call, and that cannot be read. */
    @Nullable
    String blindSpot() {
        if (hasUnknownBase()) {
            return "its base class " + app.graph().hierarchy().absentBase(className()) + " is not in this file";
        }
        return app.hasUnreadableCall() ? "a method that calls startForeground is malformed" : null;
    }

    boolean isFor(Start start) {
        Value.ClassLiteral target = start.intent().target();
        AppManifest.ServiceEntry entry = entry();
        if (target == null) {
            return entry != null
                    && start.intent().action() instanceof Value.Text action
                    && entry.actions().contains(action.value())
                    && !action.value().startsWith("android.");
        }
        ClassHierarchy hierarchy = app.graph().hierarchy();
        return target.className().equals(className())
                || (target.orSubclass()
                        && hierarchy.declares(target.className())
                        && hierarchy.isSubtype(className(), target.className()));
    }

    /** Media3, for one, starts its own service and calls startForeground on the next line. */
    boolean makesCallItself(Start start) {
        return start.chain().stream().anyMatch(site -> {
            boolean inService = code.isOwn(site.method())
                    || code.calls().stream()
                            .anyMatch(call -> call.site().method().equals(site.method()));
            return inService && code.canCall(site.at(site.index() + 1));
        });
    }

    AppServices app() {
        return app;
    }

    ServiceCode code() {
        return code;
    }
}
