package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.replay.diagnosis.code.flow.SentIntent;
import dev.servicescope.internal.replay.diagnosis.code.flow.StaticValues;
import dev.servicescope.internal.replay.diagnosis.code.graph.ClassHierarchy;
import dev.servicescope.internal.replay.diagnosis.code.graph.CodeGraph;
import dev.servicescope.internal.replay.diagnosis.code.names.SourceNames;
import dev.servicescope.internal.replay.diagnosis.code.start.AppStarts;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The services of one app, on devices of a range of API levels. Each part is worked out when it is first needed. */
public final class AppServices {
    /** Before this, there is no startForegroundService. */
    public static final int OLDEST_API = 26;
    /** Beyond every release, for a device that may be any. */
    public static final int ANY_NEWER_API = 99;

    private static final int STEPS = 300_000;
    private static final int MOST_LONG_RUNS = 3;

    private final App app;
    private final StaticValues statics;
    private final SourceNames names;
    private final AppStarts starts;
    private final ForegroundCalls calls;
    private final BlockingCalls blocking;
    private final Map<String, ServiceAnalysis> services = new HashMap<>();
    private int doubtfulRuns;

    public AppServices(App app, Mapping mapping, int minApi, int maxApi) {
        this(app, new CodeGraph(app.code()), new SourceNames(app, mapping), minApi, maxApi);
    }

    private AppServices(App app, CodeGraph graph, SourceNames names, int minApi, int maxApi) {
        this.app = app;
        this.names = names;
        AppManifest manifest = app.mergedManifest();
        int installable = manifest == null || manifest.minSdk() == null ? 0 : manifest.minSdk();
        int oldest = Math.max(Math.max(minApi, OLDEST_API), Math.min(installable, maxApi));
        statics = new StaticValues(graph, oldest, Math.max(oldest, maxApi));
        starts = new AppStarts(statics);
        calls = new ForegroundCalls(graph);
        blocking = new BlockingCalls(graph, names);
    }

    /** The same app on other devices. */
    public AppServices on(int minApi, int maxApi) {
        return new AppServices(app, graph(), names, minApi, maxApi);
    }

    public App app() {
        return app;
    }

    public CodeGraph graph() {
        return statics.graph();
    }

    public SourceNames names() {
        return names;
    }

    /** Null for a class that the app lacks. */
    public @Nullable ServiceAnalysis service(String className) {
        return graph().hierarchy().declares(className) ? analysis(className) : null;
    }

    /** Those that a whole app's manifest declares; of a library, every subclass of Service that is no one's base. */
    public List<ServiceAnalysis> all() {
        AppManifest whole = app.mergedManifest();
        ClassHierarchy hierarchy = graph().hierarchy();
        Set<String> classes = new LinkedHashSet<>();
        Stream.ofNullable(app.manifest())
                .flatMap(manifest -> manifest.services().stream())
                .forEach(entry -> classes.add(entry.className()));
        if (whole == null) {
            Set<String> bases = hierarchy.services().stream()
                    .flatMap(service -> hierarchy.lineage(service).stream().skip(1))
                    .collect(Collectors.toSet());
            Set<String> named = starts.foreground().stream()
                    .map(start -> start.intent().target())
                    .filter(target -> target != null && !target.orSubclass())
                    .map(target -> Objects.requireNonNull(target).className())
                    .collect(Collectors.toSet());
            hierarchy.services().stream()
                    .filter(service -> named.contains(service) || !bases.contains(service))
                    .forEach(classes::add);
        }
        return classes.stream().filter(hierarchy::declares).map(this::analysis).toList();
    }

    private ServiceAnalysis analysis(String className) {
        return services.computeIfAbsent(
                className, key -> new ServiceAnalysis(this, new ServiceCode(graph(), calls, className)));
    }

    AppStarts starts() {
        return starts;
    }

    BlockingCalls blocking() {
        return blocking;
    }

    boolean hasUnreadableCall() {
        return calls.anyUnreadable();
    }

    /** After a few runs have used up their steps, the others get fewer, so that no app takes long. */
    Paths run(ServiceCode service, SentIntent intent, ServiceRun.Age age) {
        int steps = doubtfulRuns < MOST_LONG_RUNS ? STEPS : STEPS / 20;
        Paths paths = new ServiceRun(statics, service, blocking, age, steps).deliver(intent);
        doubtfulRuns += paths.doubt() == null ? 0 : 1;
        return paths;
    }
}
