package dev.servicescope.internal.parser.stack;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.evidence.ThrownException.Form;
import dev.servicescope.internal.parser.evidence.ThrownException.Link;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads Java exceptions from one stream of lines: one thread's log lines under one tag, or plain text. */
public final class ExceptionReader {
    private static final int MAX_CAUSES = 64;
    private static final int MAX_MESSAGE_LINES = 40;

    /** Lines of other text that may stand inside a stack, such as the halves of wrapped frames. */
    private static final int MAX_STRAY_LINES = 3;

    private final EvidenceCollector collector;
    private final Form unmarked;
    private final Consumer<ThrownException> sink;
    private final List<Link> chain = new ArrayList<>();
    private final List<Frame.Java> frames = new ArrayList<>();
    private final StringBuilder message = new StringBuilder();
    private Form form;
    private @Nullable Line first;
    private @Nullable String type;
    private @Nullable Quote typeQuote;
    private @Nullable String thread;
    private @Nullable String process;
    private @Nullable Integer pid;
    private int messageLines;
    private int strayLines;
    private int suppressedIndent = -1;
    private boolean framesEnded;
    private boolean afterGap;

    /** @param unmarked the form of an exception that does not say whether it was fatal */
    public ExceptionReader(EvidenceCollector collector, Form unmarked, Consumer<ThrownException> sink) {
        this.collector = collector;
        this.unmarked = unmarked;
        this.sink = sink;
        this.form = unmarked;
    }

    public boolean isOpen() {
        return first != null;
    }

    /** Whether an exception has been named and its frames are still to come. */
    public boolean awaitsFrames() {
        return first != null && frames.isEmpty();
    }

    /** Returns whether the line is part of an exception. */
    public boolean read(Line line, String text) {
        if (text.isEmpty()) {
            afterGap = true;
            return false;
        }
        boolean gap = afterGap;
        afterGap = false;
        if (first != null && readInside(line, text, gap)) {
            strayLines = 0;
            return true;
        }
        if (open(line, text)) {
            return true;
        }
        if (first == null) {
            return false;
        }
        if (type != null
                && frames.isEmpty()
                && !framesEnded
                && (!gap || message.isEmpty())
                && messageLines++ < MAX_MESSAGE_LINES) {
            message.append(message.isEmpty() ? "" : "\n").append(text);
            return true;
        }
        // Crashlytics lists the other threads below the crash, each under its bare name.
        framesEnded |= !frames.isEmpty() && (gap || text.endsWith(":"));
        if (++strayLines > MAX_STRAY_LINES) {
            finish();
        }
        return false;
    }

    private boolean readInside(Line line, String text, boolean gap) {
        if (chain.isEmpty() && type == null && text.startsWith("Process: ")) {
            process = LineValues.before(LineValues.word(text.substring(9).strip(), 0), ",");
            pid = LineValues.integer(LineValues.after(text, "PID: "));
            return true;
        }
        Frame.Java frame = FrameSyntax.java(text, line.quote());
        if (frame != null) {
            if (frames.size() == FrameSyntax.MAX_DEPTH) {
                collector.warn(FrameSyntax.TOO_DEEP);
            } else if (type != null && suppressedIndent < 0 && !framesEnded) {
                frames.add(frame);
            }
            return true;
        }
        if (FrameSyntax.nativeFrame(text, line.quote()) != null) {
            // Bugsnag mixes them into the stack of an ANR.
            return true;
        }
        if (text.startsWith("Suppressed: ")) {
            suppressedIndent = suppressedIndent < 0 ? LineValues.indent(line.message()) : suppressedIndent;
            return true;
        }
        ThrowableLine cause = cause(text);
        if (cause != null) {
            // The causes of a suppressed exception are indented as deeply as it is.
            if (suppressedIndent <= 0 || LineValues.indent(line.message()) < suppressedIndent) {
                link(cause, line);
                collector.device().noteMarks(text);
            }
            return true;
        }
        if (type == null && chain.isEmpty() && !text.startsWith("PID: ")) {
            ThrowableLine thrown = gap ? ThrowableLine.recognise(text) : ThrowableLine.parse(text);
            if (thrown != null) {
                link(thrown, line);
                collector.device().noteMarks(text);
                return true;
            }
        }
        return text.startsWith("...") || text.startsWith("… ");
    }

    private static @Nullable ThrowableLine cause(String text) {
        if (!text.startsWith("Caused by")) {
            return null;
        }
        String rest = text.substring(text.startsWith(":", 9) ? 10 : 9).strip();
        return text.startsWith(":", 9) || LineValues.word(rest, 0).indexOf('.') > 0 ? ThrowableLine.parse(rest) : null;
    }

    private boolean open(Line line, String text) {
        int fatal = text.indexOf("FATAL EXCEPTION");
        String name = fatal < 0 ? null : LineValues.after(text.substring(fatal), ": ");
        if (name != null && (fatal == 0 || text.startsWith("*** ") || text.startsWith("!@"))) {
            begin(line, Form.FATAL);
            // Android Studio appends a link to the line.
            thread = LineValues.before(LineValues.before(name, " (Ask "), " (Fix with")
                    .strip();
            process = text.contains("IN SYSTEM PROCESS") ? "system_server" : null;
            return true;
        }
        if (text.startsWith("Process: ") && text.contains(", PID: ")) {
            begin(line, Form.FATAL);
            return readInside(line, text, false);
        }
        Form marked = unmarked;
        ThrowableLine thrown;
        if (text.startsWith("Fatal Exception: ") || text.startsWith("Non-fatal Exception: ")) {
            marked = text.startsWith("Fatal") ? Form.FATAL : Form.LOGGED;
            thrown = ThrowableLine.parse(text.substring(text.indexOf(':') + 1).strip());
        } else {
            thrown = ThrowableLine.recognise(text.startsWith("Exception ") ? text.substring(10) : text);
            thrown = thrown != null ? thrown : cause(text);
            boolean inMessage =
                    type != null && frames.isEmpty() && (form == Form.FATAL || (message.isEmpty() && chain.isEmpty()));
            thrown = thrown != null || inMessage ? thrown : ThrowableLine.find(text);
        }
        if (thrown == null) {
            return false;
        }
        if (type != null && frames.isEmpty() && chain.isEmpty() && form == Form.FATAL && marked == unmarked) {
            // A crash's message can quote another exception on a line of its own.
            return false;
        }
        begin(line, marked);
        link(thrown, line);
        collector.device().noteMarks(text);
        return true;
    }

    /** Opens an exception whose class a crash reporter gave in a title of its own. */
    public void openTitled(Line line, String title) {
        begin(line, unmarked);
        link(new ThrowableLine(title, ""), line);
    }

    private void begin(Line line, Form marked) {
        finish();
        first = line;
        form = marked;
    }

    private void link(ThrowableLine thrown, Line line) {
        endLink();
        type = thrown.type();
        typeQuote = line.quote();
        message.append(thrown.message());
    }

    private void endLink() {
        if (type != null && typeQuote != null) {
            if (chain.size() == MAX_CAUSES) {
                // The chain is full. The root cause matters most, so it replaces the last link.
                chain.remove(MAX_CAUSES - 1);
            }
            chain.add(new Link(type, message.toString(), FrameOrder.innermostFirst(frames), typeQuote));
        }
        type = null;
        frames.clear();
        message.setLength(0);
        messageLines = 0;
        suppressedIndent = -1;
        framesEnded = false;
    }

    /** Hands over the exception being read, if there is one. */
    public void finish() {
        endLink();
        Line start = first;
        first = null;
        if (start != null && !chain.isEmpty()) {
            LogHeader header = start.header();
            Integer writer = header == null || header.pid() <= 0 ? null : header.pid();
            sink.accept(new ThrownException(
                    EvidenceCollector.origin(start),
                    form,
                    process,
                    pid != null ? pid : writer,
                    thread,
                    List.copyOf(chain)));
        }
        chain.clear();
        thread = null;
        process = null;
        pid = null;
        strayLines = 0;
    }
}
