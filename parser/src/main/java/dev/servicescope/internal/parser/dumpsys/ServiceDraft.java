package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.reader.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One ServiceRecord of a dump while it is being read. */
final class ServiceDraft {
    private static final Set<String> KEPT = Set.of(
            "processName",
            "startRequested",
            "started",
            "isForeground",
            "lastStartId",
            "stopIfKilled",
            "recentCallingPackage",
            "targetSdkVersion",
            "createTime",
            "created",
            "lastActivity",
            "restartTime",
            "nextRestartTime",
            "crashCount",
            "executeNesting",
            "executeFg",
            "executingStart");

    private final ServiceName name;
    private final Quote quote;
    private final Set<DumpedService.Listing> listings = EnumSet.noneOf(DumpedService.Listing.class);
    private final Map<String, String> fields = new HashMap<>();
    private final Map<Integer, DumpedService.Start> pending = new LinkedHashMap<>();
    private final Map<Integer, DumpedService.Start> delivered = new LinkedHashMap<>();
    private final Map<String, ConnectionDraft> connections = new LinkedHashMap<>();
    private final Map<String, ConnectionDraft> ofDump;
    private Part part = Part.FIELDS;
    private RecordNames.@Nullable Proc app;
    private RecordNames.@Nullable Proc client;
    private @Nullable String boundIntent;
    private DumpedService.@Nullable Start start;
    private @Nullable Quote executionQuote;

    /** Lines were seen from below the place where the full form prints that a service is started or in the foreground. */
    private boolean pastStartFields;

    private enum Part {
        FIELDS,
        DELIVERED_STARTS,
        PENDING_STARTS,
        BINDINGS,
        BRIEF_CONNECTIONS
    }

    /** @param ofDump every connection of the dump by its id, which this record adds its own to */
    ServiceDraft(ServiceName name, Quote quote, Map<String, ConnectionDraft> ofDump) {
        this.ofDump = ofDump;
        this.name = name;
        this.quote = quote;
    }

    /** Begins one of the record's printings. */
    void listUnder(DumpedService.Listing listing) {
        part = Part.FIELDS;
        listings.add(listing);
    }

    boolean isListedUnder(DumpedService.Listing listing) {
        return listings.contains(listing);
    }

    ServiceName name() {
        return name;
    }

    /** Notes that the dump went on after this record, so what the record did not print is not set. */
    void ended() {
        pastStartFields = true;
    }

    /** Returns whether the line belongs to the record. */
    boolean read(String text, Quote line) {
        switch (text) {
            case "Delivered Starts:" -> part = Part.DELIVERED_STARTS;
            case "Pending Starts:" -> part = Part.PENDING_STARTS;
            case "Connections:" -> part = Part.BRIEF_CONNECTIONS;
            case "Bindings:", "All Connections:" -> {
                part = Part.BINDINGS;
                pastStartFields = true;
                client = null;
                boundIntent = null;
            }
            case "Per-process Connections:" -> part = Part.BINDINGS;
            default -> {
                return readBinding(text, line) || readStart(text) || readFields(text, line);
            }
        }
        return true;
    }

    private boolean readBinding(String text, Quote line) {
        if (text.startsWith("* IntentBindRecord{")) {
            part = Part.BINDINGS;
            client = null;
            boundIntent = null;
        } else if (text.startsWith("* Client AppBindRecord{")) {
            client = RecordNames.processRecord(text);
        } else if (text.startsWith("ConnectionRecord{")) {
            String inside = LineValues.before(text.substring(17), "}");
            String id = LineValues.word(inside, 0);
            if (id.length() < inside.length()) {
                ConnectionDraft connection = connections.computeIfAbsent(id, key -> new ConnectionDraft(key, line));
                ofDump.put(id, connection);
                connection.describe(inside);
                connection.boundBy(client, boundIntent);
            }
        } else if (part == Part.BINDINGS && text.startsWith("intent={")) {
            boundIntent = text.substring(8, text.length() - (text.endsWith("}") ? 1 : 0));
        } else if (part == Part.BRIEF_CONNECTIONS && text.contains("-> ")) {
            int arrow = text.lastIndexOf("-> ");
            ConnectionDraft connection = new ConnectionDraft(null, line);
            connection.boundBy(
                    RecordNames.proc(text.substring(arrow + 3)),
                    text.substring(0, arrow).strip());
            connections.put("#" + connections.size(), connection);
        } else {
            return false;
        }
        return true;
    }

    /** Reads {@code #0 id=3 dur=-21s4ms dc=1} and the {@code intent=} below it. */
    private boolean readStart(String text) {
        if (part != Part.DELIVERED_STARTS && part != Part.PENDING_STARTS) {
            return false;
        }
        Integer id = text.startsWith("#") ? LineValues.integer(LineValues.value(text, "id=")) : null;
        if (id != null) {
            start = new DumpedService.Start(id, Times.millis(LineValues.value(text, "dur=")), null);
        } else if (start != null && text.startsWith("intent=")) {
            start = new DumpedService.Start(
                    start.id(), start.deliveredMs(), text.equals("intent=null") ? null : text.substring(7));
        } else {
            return false;
        }
        (part == Part.PENDING_STARTS ? pending : delivered).put(start.id(), start);
        return true;
    }

    private boolean readFields(String text, Quote line) {
        String firstKey = LineValues.before(text, "=");
        if (firstKey.length() == text.length() || firstKey.isEmpty() || firstKey.indexOf(' ') >= 0) {
            return false;
        }
        if (firstKey.equals("app")) {
            app = app != null ? app : RecordNames.processRecord(text);
        }
        // Only lines that begin with a known key are split: an Intent or a notification can hold any text.
        if (part != Part.FIELDS || !(KEPT.contains(firstKey) || firstKey.equals("restartCount"))) {
            return true;
        }
        String pairs = LineValues.before(text, " foregroundNoti=");
        for (int at = 0; at < pairs.length(); ) {
            String word = LineValues.word(pairs, at);
            String key = LineValues.before(word, "=");
            if (key.length() < word.length() && KEPT.contains(key)) {
                fields.putIfAbsent(key, word.substring(key.length() + 1));
                executionQuote = key.equals("executeNesting") ? line : executionQuote;
            }
            at += word.length() + 1;
        }
        return true;
    }

    DumpedService build() {
        // The full form leaves out what is not set, but so does grep: absence counts only among the usual fields.
        boolean full = fields.containsKey("createTime")
                && fields.containsKey("processName")
                && fields.containsKey("lastActivity");
        Boolean started = LineValues.bool(fields.getOrDefault("startRequested", fields.get("started")));
        Boolean foreground = LineValues.bool(fields.get("isForeground"));
        Integer nesting = LineValues.integer(fields.get("executeNesting"));
        Integer crashes = LineValues.integer(fields.get("crashCount"));
        List<DumpedService.Connection> bound = new ArrayList<>();
        for (ConnectionDraft connection : connections.values()) {
            bound.add(connection.build());
        }
        return new DumpedService(
                name,
                Collections.unmodifiableSet(listings),
                fields.getOrDefault("processName", app == null ? null : app.name()),
                app == null || app.pid() <= 0 ? null : app.pid(),
                (started == null && full && pastStartFields) ? Boolean.FALSE : started,
                (foreground == null && full) ? Boolean.FALSE : foreground,
                LineValues.integer(fields.get("lastStartId")),
                LineValues.bool(fields.get("stopIfKilled")),
                "null".equals(fields.get("recentCallingPackage")) ? null : fields.get("recentCallingPackage"),
                LineValues.integer(fields.get("targetSdkVersion")),
                Times.millis(fields.getOrDefault("createTime", fields.get("created"))),
                Times.millis(fields.get("lastActivity")),
                Times.millis(fields.get("restartTime")),
                Times.millis(fields.get("nextRestartTime")),
                crashes == null ? 0 : crashes,
                nesting == null || nesting <= 0 || executionQuote == null
                        ? null
                        : new DumpedService.Execution(
                                nesting,
                                "true".equals(fields.get("executeFg")),
                                Times.millis(fields.get("executingStart")),
                                executionQuote),
                List.copyOf(pending.values()),
                List.copyOf(delivered.values()),
                List.copyOf(bound),
                quote);
    }
}
