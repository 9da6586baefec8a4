package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.ColdStart;
import dev.servicescope.internal.parser.evidence.ProcessList;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link ProcessLife} while the replay runs. */
public final class TrackedProcess {
    public final int pid;

    public final BootLog boot;
    /** As in {@code ProcessState}. */
    public final Series<List<ProcessList.Entry>> chain = new Series<>();

    public final List<ProcessLife.Restart> restarts = new ArrayList<>(0);

    /** The services of {@link #restarts}, of which there can be thousands. */
    public final Set<Component> restarted = new HashSet<>();

    public final List<ProcessLife.Freeze> freezes = new ArrayList<>(0);
    public final List<Quote> evidence = new ArrayList<>(2);

    /** The services that it lost by dying. */
    public final List<TrackedEvent> losses = new ArrayList<>(0);

    @Nullable
    public String name;

    @Nullable
    public Integer user;

    @Nullable
    public Moment started;

    @Nullable
    public Moment attached;

    /** From API 35 its services wait for Application.onCreate. This is the latest that it can have returned. */
    @Nullable
    public Moment applicationReadyBy;

    @Nullable
    public Moment ended;

    @Nullable
    public Component startedFor;

    /** What a line says of its death; {@code ended} can be inferred. */
    public ProcessLife.@Nullable Death death;

    public boolean startedForRestart;

    @Nullable
    public ColdStart coldStart;

    /** The line that first shows it. */
    public Quote firstQuote;

    /** The first and the last moment at which a line shows it alive. */
    public Moment firstSign;

    public Moment lastSign;

    /** How far back its first report shows it to have lived: an ANR is reported after the wait. */
    public Moment impliedSince;

    /** When it last crashed. */
    @Nullable
    public Moment crashed;

    /** The system's thread that logged its death, and would go on to log its services' restarts. */
    public int mournedByTid = LogHeader.UNKNOWN;

    /** Null until it matters to a service, and again once it is dead. */
    @Nullable
    public ProcessRecord modelled;

    public TrackedProcess(int pid, @Nullable String name, BootLog boot, Moment seen, Quote quote) {
        this.boot = boot;
        firstQuote = quote;
        firstSign = seen;
        lastSign = seen;
        impliedSince = seen;
        this.pid = pid;
        this.name = name;
    }

    /** Whether a process is named after the component's package, as nearly all of an app's are. */
    public static boolean belongsTo(String process, Component component) {
        String packageName = component.packageName();
        return process.startsWith(packageName)
                && (process.length() == packageName.length() || process.charAt(packageName.length()) == ':');
    }

    /** Each app has its own WebView renderer, all under one name. From Android 10 an isolated process's name ends in its class. */
    public static boolean isIsolated(String process) {
        return process.contains(":sandboxed_process") || process.indexOf(':') != process.lastIndexOf(':');
    }

    /** A line shows one of its services running. */
    public void runsServicesAt(Moment time) {
        if (mayBeStartingAt(time)) {
            applicationReadyBy = time;
        }
    }

    public boolean mayBeStartingAt(Moment time) {
        return applicationReadyBy != null && time.compareTo(applicationReadyBy) < 0;
    }

    public String label() {
        return name == null ? "pid " + pid : name + " (pid " + pid + ")";
    }

    /** Android runs one process at a time under a name and user. Thread dumps call "system" by its command line. */
    public String slot() {
        String known = "system_server".equals(name) ? "system" : name;
        return (known == null || isIsolated(known) ? "#" + pid : known) + " u" + Objects.requireNonNullElse(user, 0);
    }

    ProcessLife toLife(Moment from, @Nullable Moment to) {
        return new ProcessLife(
                pid,
                name,
                user,
                from,
                to,
                started,
                attached,
                startedFor,
                startedForRestart,
                coldStart,
                death,
                List.copyOf(restarts),
                List.copyOf(freezes),
                evidence.isEmpty() ? List.of(firstQuote) : List.copyOf(evidence));
    }
}
