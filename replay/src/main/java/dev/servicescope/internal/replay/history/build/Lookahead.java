package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.ServiceTotals;
import dev.servicescope.internal.parser.evidence.ServicesDump;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the whole capture says, for choices that the replay must make before it gets there. */
final class Lookahead {
    static final long ANY_TIME_MS = 1L << 40;

    final Occurrences<Component, ProcessEvidence.Started> launches = new Occurrences<>();
    final Occurrences<Integer, ProcessEvidence> attachOutcomes = new Occurrences<>();
    final Occurrences<Component, ServiceEvidence.RestartScheduled> restarts = new Occurrences<>();
    final Occurrences<Component, ServiceEvidence.ForegroundEntered> foregrounds = new Occurrences<>();

    final Occurrences<Component, ServiceEvidence.Refused> refusals = new Occurrences<>();

    final Occurrences<Component, ServiceEvidence> forcedDown = new Occurrences<>();
    private final Occurrences<Component, ServiceEvidence> withUser = new Occurrences<>();
    private final Map<Component, Set<String>> processes = new HashMap<>();
    private final Map<String, Set<Component>> byRecord = new HashMap<>();
    private final Map<String, Set<Component>> byTail = new HashMap<>();
    private final Map<String, Moment> lastListed = new HashMap<>();

    Lookahead(List<Evidence> evidence) {
        for (Evidence item : evidence) {
            if (item instanceof ProcessEvidence process) {
                note(process);
            } else if (item instanceof ServiceEvidence service) {
                note(service);
            } else if (item instanceof ServicesDump dump) {
                note(dump);
            } else if (item instanceof ServiceTotals totals) {
                note(ServiceName.of(totals.component()), totals.process());
            } else if (item instanceof TraceEvidence.Callback callback) {
                note(ServiceName.of(callback.component()), callback.process());
            } else {
                NamedFailure named = NamedFailure.in(item);
                if (named != null) {
                    note(named.service(), item instanceof AnrReport report ? report.process() : null);
                }
            }
        }
    }

    private void note(ProcessEvidence evidence) {
        if (evidence instanceof ProcessEvidence.Started started) {
            Component component = started.component();
            if (component != null && started.reason().equals("service")) {
                launches.add(component, started);
                note(ServiceName.of(component), started.process());
            }
        } else if (evidence instanceof ProcessEvidence.Attached attached) {
            attachOutcomes.add(attached.pid(), attached);
        } else if (evidence instanceof ProcessEvidence.AttachTimedOut failed) {
            attachOutcomes.add(failed.pid(), failed);
        }
    }

    private void note(ServiceEvidence evidence) {
        Component component = evidence.service().component();
        note(evidence.service(), null);
        if (component != null && evidence.service().user() != null) {
            withUser.add(component, evidence);
        }
        if (component != null && evidence instanceof ServiceEvidence.RestartScheduled restart) {
            restarts.add(component, restart);

        } else if (component != null && evidence instanceof ServiceEvidence.ForegroundEntered entered) {
            foregrounds.add(component, entered);
        } else if (component != null && evidence instanceof ServiceEvidence.Refused refused) {
            refusals.add(component, refused);
        } else if (component != null
                && evidence instanceof ServiceEvidence.Noted noted
                && noted.note() == ServiceEvidence.Note.FORCED_DOWN) {
            forcedDown.add(component, noted);
        }
    }

    private void note(ServicesDump dump) {
        for (DumpedService service : dump.services()) {
            note(service.name(), service.process());
            String record = service.name().record();
            if (record != null && DumpHandler.isAlive(service)) {
                lastListed.put(record + " " + service.name().component(), dump.time());
            }
        }
        if (dump.lastAnr() != null) {
            note(dump.lastAnr().name(), dump.lastAnr().process());
        }
    }

    private void note(ServiceName name, @Nullable String process) {
        Component component = name.component();
        if (component == null) {
            return;
        }
        Set<String> hosts = processes.get(component);
        if (hosts == null) {
            hosts = new HashSet<>();
            processes.put(component, hosts);
            byTail.computeIfAbsent("." + component.simpleName(), tail -> new HashSet<>())
                    .add(component);
        }
        if (name.record() != null) {
            byRecord.computeIfAbsent(name.record(), record -> new HashSet<>()).add(component);
        }
        if (process != null) {
            hosts.add(process);
        }
    }

    /** The one process that the capture shows the component in; null for none, or several. */
    @Nullable
    String processOf(@Nullable Component component) {
        Set<String> names = processes.getOrDefault(component, Set.of());
        return names.size() == 1 ? names.iterator().next() : null;
    }

    /** Most lines of the text log name no user, and the event that follows at once does. */
    ServiceName nameIn(ServiceEvidence evidence) {
        ServiceName name = evidence.service();
        ServiceEvidence twin =
                name.user() != null ? null : withUser.near(name.component(), evidence.time(), 0, AppCalls.SAME_CALL_MS);
        return twin == null ? name : name.withUser(twin.service().user());
    }

    /** The next line on a restart of this service, and not of another user's. */
    ServiceEvidence.@Nullable RestartScheduled nextRestart(TrackedService track, Moment now, long withinMs) {
        return restarts.near(
                track.component,
                now,
                0,
                withinMs,
                line -> track.mayBelongTo(nameIn(line).user()));
    }

    ProcessEvidence.@Nullable Started nextLaunch(TrackedService track, Moment now, long withinMs) {
        return launches.near(track.component, now, 0, withinMs, line -> track.mayBelongTo(line.user()));
    }

    /** Whether a later dump lists this very record, so that no inference may end it. */
    boolean listedAfter(TrackedService track, Moment now) {
        Moment last = track.record == null ? null : lastListed.get(track.record + " " + track.component);
        return last != null && last.compareTo(now) > 0;
    }

    /** Finds the component for a line that gives only a class's tail: by its record id, else by its process. */
    ServiceName complete(ServiceName name, @Nullable String process) {
        String tail = name.classTail();
        if (name.component() != null || tail == null) {
            return name;
        }
        Set<Component> named = byTail.getOrDefault(tail, Set.of());
        List<Component> fitting = byRecord.getOrDefault(name.record(), Set.of()).stream()
                .filter(named::contains)
                .toList();
        if (fitting.isEmpty() && process != null) {
            fitting = named.stream()
                    .filter(component ->
                            process.equals(processOf(component)) || TrackedProcess.belongsTo(process, component))
                    .toList();
        }
        return fitting.size() == 1 ? new ServiceName(fitting.get(0), tail, name.record(), name.user()) : name;
    }
}
