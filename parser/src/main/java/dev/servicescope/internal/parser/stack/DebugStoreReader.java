package dev.servicescope.internal.parser.stack;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads {@code Debug Store: 3,2,520400::ID:1,C:E,T:519990||ID:1,C:S,T:519900,N:SvcCreate,D:mid=bb22;;}. */
final class DebugStoreReader {
    static final String OPENING = "Debug Store: ";

    private static final int NEWEST_VERSION = 3;

    /** The time is read first, and the process can add entries before they are printed. */
    private static final long LONGEST_PRINT_MS = 10_000;

    /** Android keeps 32. */
    private static final int MOST_ENTRIES = 256;

    /** A slow message is noted just after the callback that it carried has ended. */
    private static final long SAME_MESSAGE_MS = 100;

    /** @param phase {@code S} begins and {@code E} ends the callback of that id; {@code P} is an instant */
    private record Entry(String id, String phase, long timeMs, String name, String data, Quote quote) {
        @Nullable
        String value(String key) {
            String value = LineValues.between(";" + data, ";" + key + "=", ";");
            return "null".equals(value) ? null : value;
        }

        /** What ties a callback to the entry that queued it. */
        @Nullable
        String link() {
            String message = value("mid");
            return message != null ? message : value("prid");
        }
    }

    private final List<Entry> entries;
    private final @Nullable String process;

    private DebugStoreReader(List<Entry> entries, @Nullable String process) {
        this.entries = entries;
        this.process = process;
    }

    /** Null for a form that is not known. Version 3 ends with ";;", so without that its last entry was cut. */
    static @Nullable DebugStore read(String text, Quote line, @Nullable String process) {
        String[] head =
                LineValues.before(text.substring(OPENING.length()), "::").split(",", -1);
        String body = LineValues.after(text, "::");
        Long version = LineValues.number(head[0]);
        Long now = head.length == 3 ? LineValues.number(head[2]) : null;
        if (body == null || now == null || now < 0 || version == null || version > NEWEST_VERSION) {
            return null;
        }
        List<String> parts =
                new ArrayList<>(List.of(LineValues.before(body, ";;").split("\\|\\|", -1)));
        if (version == NEWEST_VERSION && !body.contains(";;")) {
            parts.remove(parts.size() - 1);
        }
        parts.remove("");
        if (parts.size() > MOST_ENTRIES) {
            return null;
        }
        List<Entry> entries = new ArrayList<>();
        for (String part : parts) {
            Entry entry = entry(part, line);
            if (entry == null || entry.timeMs < 0 || entry.timeMs > now + LONGEST_PRINT_MS) {
                return null;
            }
            entries.add(version == NEWEST_VERSION ? 0 : entries.size(), entry);
        }
        entries.sort(Comparator.comparingLong(Entry::timeMs));
        long latest = entries.isEmpty() ? now : Math.max(now, entries.get(entries.size() - 1).timeMs);
        return new DebugStore(latest, new DebugStoreReader(entries, process).calls());
    }

    private static @Nullable Entry entry(String text, Quote line) {
        String head = LineValues.before(text, ",D:");
        String id = LineValues.between(head, "ID:", ",");
        String phase = LineValues.between(head, ",C:", ",");
        Long time = LineValues.number(LineValues.after(head, ",T:"));
        return id == null || phase == null || time == null
                ? null
                : new Entry(
                        id,
                        phase,
                        time,
                        Objects.requireNonNullElse(LineValues.after(head, ",N:"), ""),
                        Objects.requireNonNullElse(LineValues.after(text, ",D:"), ""),
                        new Quote(line.source(), line.row(), line.line(), text));
    }

    private List<DebugStore.Call> calls() {
        List<DebugStore.Call> calls = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.phase.equals("S")) {
                Entry sent = linked(entry, other -> other.name.startsWith("Sch"));
                calls.add(call(entry, sent, entry.timeMs, timeOf(sibling(entry, "E"))));
            } else if (entry.phase.equals("E") && sibling(entry, "S") == null) {
                calls.add(call(entry, null, null, entry.timeMs));
            } else if (entry.name.startsWith("Sch") && entry.link() != null) {
                if (linked(entry, other -> other.phase.equals("S") || other.name.equals("Finish")) == null) {
                    calls.add(call(entry, entry, null, null));
                }
            } else if (entry.name.equals("GoAsync") && linked(entry, other -> other.phase.equals("S")) == null) {
                calls.add(call(entry, null, null, entry.timeMs));
            } else if (entry.name.equals("LooperMsg")) {
                addSlowMessage(entry, calls);
            }
        }
        return List.copyOf(calls);
    }

    /** A slow message that carried a known callback would count its time twice. */
    private void addSlowMessage(Entry entry, List<DebugStore.Call> calls) {
        Long elapsed = LineValues.number(entry.value("elapsed"));
        if (elapsed == null || elapsed < 0 || elapsed > entry.timeMs) {
            return;
        }
        long began = entry.timeMs - elapsed;
        if (calls.stream()
                .noneMatch(call -> call.onMainThread()
                        && call.beganMs() != null
                        && call.beganMs() >= began
                        && call.beganMs() <= entry.timeMs - SAME_MESSAGE_MS)) {
            calls.add(call(entry, null, began, entry.timeMs));
        }
    }

    private DebugStore.Call call(Entry entry, @Nullable Entry sent, @Nullable Long began, @Nullable Long ended) {
        Component component = componentOf(entry);
        String thread = entry.phase.equals("S") ? entry.value("tname") : null;
        return new DebugStore.Call(
                typeOf(entry),
                component == null && sent != null ? componentOf(sent) : component,
                timeOf(sent),
                began,
                ended,
                thread == null || thread.equals("main"),
                linked(entry, other -> other.name.equals("GoAsync")) != null
                        && linked(entry, other -> other.name.equals("Finish")) == null,
                entry.quote);
    }

    private static DebugStore.Type typeOf(Entry entry) {
        return switch (entry.name.startsWith("Sch") ? entry.name.substring(3) : entry.name) {
            case "SvcCreate" -> DebugStore.Type.CREATE_SERVICE;
            case "SvcStart" -> DebugStore.Type.START_SERVICE;
            case "SvcBind" ->
                "true".equals(entry.value("rebind")) ? DebugStore.Type.REBIND_SERVICE : DebugStore.Type.BIND_SERVICE;
            case "JobStart" -> DebugStore.Type.START_JOB;
            case "JobStop" -> DebugStore.Type.STOP_JOB;
            case "BindApp" -> DebugStore.Type.BIND_APPLICATION;
            case "Rcv", "RcvReg", "BcRcv", "BcRcvReg", "GoAsync" -> DebugStore.Type.RECEIVE;
            case "LooperMsg" -> DebugStore.Type.SLOW_MESSAGE;
            default -> DebugStore.Type.OTHER;
        };
    }

    /** A creation gives only the class. Its package is that of the store's other components, else the process's. */
    private @Nullable Component componentOf(Entry entry) {
        String className = entry.value("name");
        if (className == null) {
            return stated(entry);
        }
        String app = entry.value("pkg");
        for (Entry other : entries) {
            Component named = stated(other);
            if (named != null && (app == null || named.className().equals(className))) {
                app = named.packageName();
            }
        }
        app = app == null && process != null ? LineValues.before(process, ":") : app;
        return app == null ? null : Component.parse(app + "/" + className);
    }

    private static @Nullable Component stated(Entry entry) {
        String name = entry.value("cmp") != null ? entry.value("cmp") : entry.value("comp");
        String wrapped = name == null ? null : LineValues.between(name, "{", "}");
        return name == null ? null : Component.parse(wrapped != null ? wrapped : name);
    }

    private @Nullable Entry sibling(Entry entry, String phase) {
        return find(other -> other.id.equals(entry.id) && other.phase.equals(phase));
    }

    private @Nullable Entry linked(Entry entry, Predicate<Entry> test) {
        String link = entry.link();
        return link == null ? null : find(other -> test.test(other) && link.equals(other.link()));
    }

    private @Nullable Entry find(Predicate<Entry> test) {
        return entries.stream().filter(test).findFirst().orElse(null);
    }

    private static @Nullable Long timeOf(@Nullable Entry entry) {
        return entry == null ? null : entry.timeMs;
    }
}
