package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.MessageQueueDump;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.SectionReader;
import dev.servicescope.internal.parser.reader.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@code Looper.dump} prints, in a dump or in a log.
 *
 * <pre>
 * Looper (main, tid 2) {564f8c1}
 *   Message 0: { when=-12s40ms barrier=31 }
 *   Message 1: { when=-11s2ms what=114 target=android.app.ActivityThread$H }
 *   (Total messages: 2, polling=true, quitting=false)
 * </pre>
 */
public final class MessageQueueReader implements SectionReader {
    private static final int MOST_MESSAGES = 2_000;
    /** The execution timer, the startForeground timer and its delayed ANR. */
    private static final Set<Integer> SERVICE_TIMERS = Set.of(12, 66, 67);

    private final EvidenceCollector collector;
    private final List<MessageQueueDump.Message> messages = new ArrayList<>();
    private @Nullable Line heading;
    /** The process of the activity or service that is being dumped. */
    private @Nullable Integer dumpedPid;

    public MessageQueueReader(EvidenceCollector collector) {
        this.collector = collector;
    }

    @Override
    public boolean read(Line line, String text) {
        if (text.startsWith("Looper (") && text.contains(", tid ")) {
            finish();
            heading = line;
            return true;
        }
        if ((text.startsWith("ACTIVITY ") || text.startsWith("SERVICE ")) && text.contains(" pid=")) {
            finish();
            dumpedPid = LineValues.integer(LineValues.value(text, "pid="));
        } else if (heading != null && text.startsWith("Message ")) {
            add(line, text);
            return true;
        } else if (heading != null && text.startsWith("(Total messages: ")) {
            emit(LineValues.bool(LineValues.between(text, "polling=", ",")));
            return true;
        }
        return heading != null && text.startsWith("(MessageQueue is using");
    }

    private void add(Line line, String text) {
        Long due = Times.millis(LineValues.value(text, "when="));
        if (due == null) {
            collector.warnOfUnknownForm("a message queue", line);
        } else if (messages.size() < MOST_MESSAGES) {
            Integer what = LineValues.integer(LineValues.value(text, "what="));
            String target = LineValues.value(text, "target=");
            boolean timer = what != null
                    && SERVICE_TIMERS.contains(what)
                    && "com.android.server.am.ActivityManagerService$MainHandler".equals(target);
            boolean barrier = target == null && LineValues.value(text, "barrier=") != null;
            messages.add(new MessageQueueDump.Message(
                    due, barrier, what, target, LineValues.value(text, "callback="), timer, line.quote()));
        }
    }

    @Override
    public void finish() {
        emit(null);
    }

    private void emit(@Nullable Boolean polling) {
        if (heading != null && !messages.isEmpty()) {
            Origin origin = EvidenceCollector.origin(heading);
            String looper = Objects.requireNonNullElse(LineValues.between(heading.message(), "Looper (", ", tid "), "");
            Integer pid = origin.writerPid() > 0 ? Integer.valueOf(origin.writerPid()) : dumpedPid;
            collector.add(new MessageQueueDump(origin, looper, pid, List.copyOf(messages), polling));
        }
        heading = null;
        messages.clear();
    }
}
