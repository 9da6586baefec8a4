package dev.servicescope.internal.parser.message;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.logcat.EventLabels;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the messages that are complete in one line. */
public final class MessageReader {
    /** The tags under which stock and vendor builds write ActivityManager's messages. */
    public static final Set<String> ACTIVITY_MANAGER_TAGS =
            Set.of("ActivityManager", "ActivityManagerService", "ActiveServices", "ANRManager", "AnrManager");

    /** Shorter delays are everyday noise, and a busy device logs them by the thousand. */
    private static final long SHORTEST_SIGN_MS = 100;

    private static final double FRAME_MS = 1000.0 / 60;
    private static final String WTF_START_CHECK = ",ActivityManager,Background started FGS";

    private static final ShapeTable ACTIVITY_MANAGER =
            new ShapeTable(ProcessShapes.ACTIVITY_MANAGER, ServiceShapes.ACTIVITY_MANAGER);

    private final EvidenceCollector collector;
    private final NamePool names = new NamePool();

    /** {@code killinfo} names no process, so each waits here for the death that does. */
    private final Map<Integer, ProcessEvidence.Killed> namelessKills = new HashMap<>();

    /** Start checks from {@code am_wtf}, which repeat the text log's if that was captured too. */
    private final List<Line> wtfStartChecks = new ArrayList<>();

    private boolean sawStartCheck;

    public MessageReader(EvidenceCollector collector) {
        this.collector = collector;
    }

    /** Every tag that has a shape. */
    public static Set<String> tags() {
        Set<String> tags = new HashSet<>(ACTIVITY_MANAGER_TAGS);
        tags.addAll(EventShapes.BY_TAG.keySet());
        tags.addAll(List.of("am_wtf", "lowmemorykiller", "lmkd", "SystemServer", "Choreographer", "Looper"));
        tags.addAll(List.of("Watchdog", "watchdog", "input_focus"));
        return tags;
    }

    /** Returns whether the message had a known shape. */
    public boolean read(Line line, String tag) {
        String text = EventLabels.removed(tag, line.message()).strip();
        if (ACTIVITY_MANAGER_TAGS.contains(tag)) {
            return readActivityManager(line, text);
        }
        List<Shape> events = EventShapes.BY_TAG.get(tag);
        if (events != null) {
            // The later lines of a value with line breaks must not pass for events of their own.
            return (text.startsWith("[") || tag.startsWith("boot_")) && match(events, line, EventPayload.values(text));
        }
        return switch (tag) {
            case "am_wtf" -> EventPayload.values(text).contains(WTF_START_CHECK) && wtfStartChecks.add(line);
            case "lowmemorykiller", "lmkd" -> match(ProcessShapes.LOW_MEMORY_KILLER, line, text);
            case "SystemServer" -> match(ProcessShapes.SYSTEM_SERVER, line, text);
            default -> match(SignShapes.ANY_TAG, line, text);
        };
    }

    /** Reads one of ActivityManager's messages, which may have been pasted without its prefix. */
    public boolean readActivityManager(Line line, String text) {
        return match(ACTIVITY_MANAGER.candidatesFor(text), line, text);
    }

    public void finish() {
        if (!sawStartCheck) {
            for (Line line : wtfStartChecks) {
                readActivityManager(
                        line,
                        line.message().substring(Math.max(0, line.message().indexOf("Background started"))));
            }
        }
    }

    private boolean match(List<Shape> shapes, Line line, String text) {
        for (Shape shape : shapes) {
            ShapeMatch fields = shape.match(text, names);
            if (fields == null) {
                continue;
            }
            Evidence evidence = meaning(shape.meaning(), fields, EvidenceCollector.origin(line));
            if (evidence != null || shape.meaning() == MessageType.LEVEL_ONLY) {
                collector.device().writtenBy(shape.minApi(), shape.maxApi());
            }
            if (evidence != null) {
                if (evidence instanceof ServiceEvidence.ForegroundStartChecked) {
                    collector.device().noteMarks(text);
                }
                add(evidence);
            }
            return true;
        }
        return false;
    }

    private static @Nullable Evidence meaning(Enum<?> meaning, ShapeMatch fields, Origin origin) {
        if (meaning instanceof MainThreadSign.Kind kind) {
            return sign(kind, fields, origin);
        }
        if (meaning instanceof StallMeaning stall) {
            return stall.of(fields, origin);
        }
        Evidence ofProcess = meaning instanceof MessageType step ? ProcessMeaning.of(step, fields, origin) : null;
        return ofProcess != null ? ofProcess : ServiceMeaning.of(meaning, fields, origin);
    }

    private static @Nullable Evidence sign(MainThreadSign.Kind kind, ShapeMatch fields, Origin origin) {
        Integer frames = fields.integer("frames");
        Long duration = frames == null ? fields.millis("duration") : Long.valueOf(Math.round(frames * FRAME_MS));
        // Any thread can write these lines, so without a thread id they prove nothing.
        boolean anyThread = kind == MainThreadSign.Kind.BLOCKING_GC
                || (kind == MainThreadSign.Kind.SLOW_BINDER_CALL && fields.optional("code") == null)
                || (kind == MainThreadSign.Kind.LOCK_CONTENTION && fields.optional("thread") == null);
        boolean main = origin.writerTid() == LogHeader.UNKNOWN ? !anyThread : origin.writerTid() == origin.writerPid();
        if (!main || origin.writerPid() <= 0 || duration == null || duration < SHORTEST_SIGN_MS) {
            return null;
        }
        return new MainThreadSign(
                origin,
                origin.writerPid(),
                kind,
                duration,
                frames == null ? fields.text("detail") : frames + " frames");
    }

    private void add(Evidence evidence) {
        if (evidence instanceof ProcessEvidence.Killed kill && kill.process().isEmpty()) {
            namelessKills.put(kill.pid(), kill);
            return;
        }
        if (evidence instanceof ProcessEvidence.Died died) {
            ProcessEvidence.Killed kill = namelessKills.remove(died.pid());
            if (kill != null) {
                collector.add(
                        new ProcessEvidence.Killed(kill.origin(), kill.pid(), died.process(), kill.reason(), true));
            }
        } else if (evidence instanceof ProcessEvidence.Started started) {
            namelessKills.remove(started.pid());
        }
        sawStartCheck |= evidence instanceof ServiceEvidence.ForegroundStartChecked;
        collector.add(evidence);
    }
}
