package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link ProcessLife} while the replay runs. */
public final class TrackedProcess {
    public final int pid;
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

    @Nullable
    public Moment ended;

    @Nullable
    public Component startedFor;

    @Nullable
    public String endReason;

    /** The system's thread that logged its death, and would go on to log its services' restarts. */
    public int mournedByTid = LogHeader.UNKNOWN;

    /** Null until it matters to a service, and again once it is dead. */
    @Nullable
    public ProcessRecord modelled;

    public TrackedProcess(int pid, @Nullable String name) {
        this.pid = pid;
        this.name = name;
    }

    /** Whether a process is named after the component's package, as nearly all of an app's are. */
    public static boolean belongsTo(String process, Component component) {
        String packageName = component.packageName();
        return process.startsWith(packageName)
                && (process.length() == packageName.length() || process.charAt(packageName.length()) == ':');
    }

    public String label() {
        return name == null ? "pid " + pid : name + " (pid " + pid + ")";
    }

    public ProcessLife toLife() {
        return new ProcessLife(pid, name, started, attached, ended, startedFor, endReason, List.copyOf(evidence));
    }
}
