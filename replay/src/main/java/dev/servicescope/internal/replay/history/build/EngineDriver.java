package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.engine.Apps;
import dev.servicescope.internal.replay.engine.BindFlag;
import dev.servicescope.internal.replay.engine.Command;
import dev.servicescope.internal.replay.engine.Corrections;
import dev.servicescope.internal.replay.engine.Engine;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.Rules.Limit;
import dev.servicescope.internal.replay.engine.ServiceInfo;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.engine.VirtualClock;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The engine, set up to be driven by evidence. Apps answer at once, since logs do not time callbacks, and no deadline
 * runs out by itself, since a device would have logged that.
 */
final class EngineDriver implements Apps {
    /** Evidence names a process and seldom its app, so all share one; names in the engine are only keys. */
    private static final String APP = "device";

    private static final long NEVER_MS = Long.MAX_VALUE / 4;

    /** "Start proc" follows a launch at once. A launch that the engine expects and no line confirms did not happen. */
    private static final long LAUNCH_LOGGED_WITHIN_MS = 2_000;

    final Engine engine;
    final Corrections corrections;
    final VirtualClock clock;

    /** Stands for the callers and clients that the capture does not show. */
    final ProcessRecord someone;

    private final IdentityHashMap<ServiceRecord, TrackedService> tracks = new IdentityHashMap<>();
    private final IdentityHashMap<ProcessRecord, TrackedProcess> hosts = new IdentityHashMap<>();
    private final Deque<Command> unanswered = new ArrayDeque<>();
    private Consumer<Event> listener = event -> {};
    private long keys;

    EngineDriver(Rules rules, Moment start) {
        Rules driven = rules.with(Limit.ATTACH, LAUNCH_LOGGED_WITHIN_MS)
                .with(Limit.START_FOREGROUND, NEVER_MS)
                .with(Limit.EXECUTION_FOREGROUND, NEVER_MS)
                .with(Limit.EXECUTION_BACKGROUND, NEVER_MS)
                .with(Rules.Trait.START_FOREGROUND_DEADLINE, true)
                .with(Rules.Trait.OLD_TARGETS_OWE_NO_FOREGROUND, false);
        clock = new VirtualClock(millis(start));
        engine = new Engine(driven, clock, this, event -> listener.accept(event));
        corrections = new Corrections(engine);
        someone = engine.open(APP, "someone", 0);
        engine.attach(someone);
        engine.setTop(someone, true);
    }

    static long millis(Moment time) {
        return Math.floorDiv(time.micros(), 1_000);
    }

    void listen(Consumer<Event> newListener) {
        listener = newListener;
    }

    /** For a change to the engine that is only book-keeping, and no event on the device. */
    void quietly(Runnable change) {
        Consumer<Event> usual = listener;
        listener = event -> {};
        change.run();
        listener = usual;
    }

    @Override
    public void launch(ProcessRecord process) {
        // The process exists only once a line says so.
    }

    @Override
    public void send(Command command) {
        unanswered.add(command);
    }

    void settle() {
        while (!unanswered.isEmpty()) {
            engine.answer(unanswered.remove(), Command.Reply.USUAL);
        }
    }

    @Nullable
    TrackedService trackOf(ServiceRecord service) {
        return tracks.get(service);
    }

    @Nullable
    TrackedProcess hostOf(@Nullable ProcessRecord process) {
        return hosts.get(process);
    }

    /** The tracked service's record, made in the process that it most likely belongs to if it has none. */
    ServiceRecord recordOf(TrackedService track) {
        if (track.modelled != null) {
            return track.modelled;
        }
        String process =
                track.process != null || track.component == null ? track.process : track.component.packageName();
        return recordIn(track, process == null ? newKey() : keyOf(process, track.user));
    }

    /** The tracked service's record, made anew if it belonged to another process. */
    ServiceRecord recordIn(TrackedService track, String processKey) {
        if (track.modelled != null && track.modelled.info().process().equals(processKey)) {
            return track.modelled;
        }
        drop(track);
        ServiceRecord service = corrections.adopt(ServiceInfo.of(new Component(APP, newKey()), processKey));
        tracks.put(service, track);
        track.modelled = service;
        corrections.setStarted(service, Boolean.TRUE.equals(track.started.latest()), false);
        corrections.setForeground(service, Boolean.TRUE.equals(track.foreground.latest()));
        hold(track);
        return service;
    }

    /** Binds are never logged, so a record counts as bound by someone until a dump shows all its connections. */
    void hold(TrackedService track) {
        ServiceRecord service = recordOf(track);
        if (track.hold == null) {
            track.hold = corrections.connect(someone, service, newKey(), BindFlag.AUTO_CREATE.bit());
        }
    }

    void release(TrackedService track) {
        if (track.hold != null) {
            corrections.disconnect(track.hold);
            track.hold = null;
        }
    }

    /** Takes the tracked service's record out of the engine. */
    void drop(TrackedService track) {
        ServiceRecord service = track.modelled;
        if (service != null) {
            forget(track);
            quietly(() -> corrections.remove(service));
        }
    }

    /** The engine has ended the tracked service's record by itself. */
    void forget(TrackedService track) {
        release(track);
        tracks.remove(track.modelled);
        track.modelled = null;
    }

    static String keyOf(String process, @Nullable Integer user) {
        return user == null || user == 0 ? process : process + " u" + user;
    }

    String newKey() {
        return "#" + ++keys;
    }

    @Nullable
    ProcessRecord process(String key) {
        return corrections.process(APP, key);
    }

    /** A process that must be running, though no line gives its pid. */
    ProcessRecord assumeRunning(String key) {
        ProcessRecord process = engine.open(APP, key, 0);
        if (hostOf(process) == null) {
            engine.attach(process);
        }
        return process;
    }

    /** Gives a host its process: the one of that name, unless another pid has it. */
    ProcessRecord adopt(TrackedProcess host, @Nullable Integer user) {
        if (host.modelled != null) {
            return host.modelled;
        }
        String key = host.name == null ? newKey() : keyOf(host.name, user);
        ProcessRecord process = engine.open(APP, hostOf(process(key)) == null ? key : newKey(), 0);
        corrections.confirmLaunch(process);
        hosts.put(process, host);
        host.modelled = process;
        return process;
    }

    void kill(ProcessRecord process) {
        engine.kill(process);
        TrackedProcess host = hosts.remove(process);
        if (host != null) {
            host.modelled = null;
        }
    }
}
