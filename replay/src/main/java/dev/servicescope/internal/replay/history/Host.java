package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link ProcessLife} while the replay runs. */
final class Host {
    final int pid;
    final List<Quote> evidence = new ArrayList<>(2);

    /** The services that it lost by dying. */
    final List<Entry> losses = new ArrayList<>(0);

    @Nullable
    String name;

    @Nullable
    Integer user;

    @Nullable
    Moment started;

    @Nullable
    Moment attached;

    @Nullable
    Moment ended;

    @Nullable
    Component startedFor;

    @Nullable
    String endReason;

    /** The system's thread that logged its death, and would go on to log its services' restarts. */
    int mournedByTid = LogHeader.UNKNOWN;

    /** Null until it matters to a service, and again once it is dead. */
    @Nullable
    ProcessRecord modelled;

    Host(int pid, @Nullable String name) {
        this.pid = pid;
        this.name = name;
    }

    /** Whether a process is named after the component's package, as nearly all of an app's are. */
    static boolean belongsTo(String process, Component component) {
        String packageName = component.packageName();
        return process.startsWith(packageName)
                && (process.length() == packageName.length() || process.charAt(packageName.length()) == ':');
    }

    String label() {
        return name == null ? "pid " + pid : name + " (pid " + pid + ")";
    }

    ProcessLife toLife() {
        return new ProcessLife(pid, name, started, attached, ended, startedFor, endReason, List.copyOf(evidence));
    }
}
