package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.TraceEvidence.Api;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads system_server's slices about services: binds from API 33, and the others from API 34. */
final class SystemCalls {
    /** @param api null for a slice that only names the service of the call around it */
    private record Marker(String prefix, @Nullable Api api) {}

    private static final String STOP_SELF = "stopServiceToken: ";

    private static final List<Marker> MARKERS = List.of(
            // startService: intent=Intent { cmp=com.shop/.Sync }, caller=com.shop, fgRequired=true
            new Marker("startService: ", Api.START_SERVICE),
            new Marker("startServiceInPackage: ", Api.START_SERVICE),
            // stopService: Intent { cmp=com.shop/.Sync }
            new Marker("stopService: ", Api.STOP_SERVICE),
            // stopServiceToken: {com.shop/com.shop.Sync} from 2054
            new Marker(STOP_SELF, Api.STOP_SERVICE),
            // bindService:{com.shop/com.shop.Sync}, or an action in place of the component
            new Marker("bindService:", Api.BIND_SERVICE),
            // unbindServiceLocked: com.shop/.Sync from com.other
            new Marker("unbindServiceLocked: ", Api.UNBIND_SERVICE),
            // startForeground(): {com.shop/com.shop.Sync}
            new Marker("startForeground(): ", Api.START_FOREGROUND),
            new Marker("stopForeground(): ", Api.STOP_FOREGROUND),
            new Marker("serviceTimeout()", Api.EXECUTION_TIMEOUT),
            new Marker("serviceForegroundTimeout()", Api.FOREGROUND_TIMEOUT),
            new Marker("startService(): ", null),
            new Marker("stopService(): ", null),
            // bringUpServiceLocked: com.shop/.Sync
            new Marker("bringUpServiceLocked: ", null));

    private static final Pattern SERVICE = Pattern.compile("^[\\w()]+: ?(\\{[^ }]+}|[\\w.]+/\\S+)");
    private static final Pattern CALLER = Pattern.compile("(?:, caller=|^unbindServiceLocked: \\S+ from )([^\\s,]+)");

    /**
     * The server's half of a binder call is a slice that a flow joins to the caller's. Any other slice in between
     * means that system_server acted for itself, as JobScheduler does.
     */
    private static final String CALLERS = """
            , (SELECT max(ct.upid) FROM ancestor_slice(s.id) a JOIN flow f ON f.slice_in = a.id
               JOIN slice c ON c.id = f.slice_out JOIN thread_track ck ON ck.id = c.track_id
               JOIN thread ct ON ct.utid = ck.utid
               WHERE a.depth = 0 AND a.name = 'binder reply' AND c.name = 'binder transaction'
                 AND NOT EXISTS (SELECT 1 FROM ancestor_slice(s.id) WHERE depth > 0
                   AND name NOT GLOB 'AIDL::java::IActivityManager::*Service*' AND name != 'unbindService')) AS caller
            """;

    private SystemCalls() {}

    static List<SystemCall> read(TraceProcessor trace) {
        List<SystemCall> calls = new ArrayList<>();
        Map<Long, Integer> lastOfThread = new HashMap<>();
        String slices = "SELECT " + Slice.COLUMNS + CALLERS + " FROM " + Slice.TABLES + " WHERE "
                + Slice.nameStartsWith(MARKERS.stream().map(Marker::prefix).toList())
                + " AND coalesce(p.name, 'system_server') IN ('system_server', 'system', 'zygote', 'zygote64')";
        String sql = "SELECT m.*, t.utid, p.pid, p.pid, p.name FROM (" + slices + ") m"
                + " LEFT JOIN process p ON p.upid = m.caller LEFT JOIN thread t ON t.upid = p.upid AND t.tid = p.pid"
                + " GROUP BY m.id ORDER BY m.ts, m.id";
        trace.each(sql, row -> {
            Slice slice = Slice.of(row);
            Api api = apiOf(slice);
            Component service = Optional.ofNullable(slice.intentTarget()).orElse(slice.findComponent(SERVICE));
            Integer last = lastOfThread.get(slice.thread().id());
            if (api != null) {
                TracedThread caller = row.numberOrNull(Slice.COLUMN_COUNT) == null
                        ? null
                        : TracedThread.of(row, Slice.COLUMN_COUNT + 1);
                lastOfThread.put(slice.thread().id(), calls.size());
                calls.add(call(slice, api, service, caller));
            } else if (last != null && calls.get(last).slice().encloses(slice)) {
                calls.set(last, calls.get(last).naming(service));
            }
        });
        return withoutIgnoredStops(calls);
    }

    private static @Nullable Api apiOf(Slice slice) {
        for (Marker marker : MARKERS) {
            if (slice.name().startsWith(marker.prefix())) {
                boolean foreground =
                        marker.api() == Api.START_SERVICE && slice.name().endsWith("fgRequired=true");
                return foreground ? Api.START_FOREGROUND_SERVICE : marker.api();
            }
        }
        return null;
    }

    private static SystemCall call(Slice slice, Api api, @Nullable Component service, @Nullable TracedThread caller) {
        String stated = slice.find(CALLER);
        if (caller == null) {
            return new SystemCall(slice, api, service, stated, null);
        }
        String process = caller.process();
        boolean contradicted = stated != null && process != null && !process.startsWith(stated);
        return contradicted
                ? new SystemCall(slice, api, service, stated, null)
                : new SystemCall(slice, api, service, process == null ? stated : process, caller.pid());
    }

    /** stopSelf(startId) does nothing while a later start is outstanding, so of several in a row the last one counts. */
    private static List<SystemCall> withoutIgnoredStops(List<SystemCall> calls) {
        Map<Component, SystemCall> lastStopSelf = new HashMap<>();
        Set<SystemCall> ignored = new HashSet<>();
        for (SystemCall call : calls) {
            if (call.slice().name().startsWith(STOP_SELF) && call.component() != null) {
                Optional.ofNullable(lastStopSelf.put(call.component(), call)).ifPresent(ignored::add);
            } else if (call.api() == Api.START_SERVICE || call.api() == Api.START_FOREGROUND_SERVICE) {
                lastStopSelf.remove(call.component());
            }
        }
        return calls.stream().filter(call -> !ignored.contains(call)).toList();
    }
}
