package dev.servicescope.internal.parser.fuzz;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.text.LineReader;
import dev.servicescope.internal.parser.text.Readers;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;

/** Hands lines straight to the readers, which is many times faster than through a file. No text may make them throw. */
public final class ReadersFuzzer {
    /** Marks a log line: {@code !ActivityManager: Killing ...}. */
    static final String LOGGED = "!";

    private ReadersFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Clock clock = new PlainClock();
        LineReader reader = Readers.forSource("input", clock);
        List<String> lines = new String(bytes, StandardCharsets.UTF_8).lines().toList();
        for (int row = 0; row < lines.size(); row++) {
            String text = lines.get(row);
            int colon = text.startsWith(LOGGED) ? text.indexOf(": ") : -1;
            LogHeader header =
                    colon < 0 ? null : new LogHeader(4120, 4120, Level.ERROR, text.substring(1, colon), null);
            String message = colon < 0 ? text : text.substring(colon + 2);
            reader.read(new Line(
                    new Quote("input", row, row + 1, text), clock.at(row * 1_000L), header, false, message, null));
        }
        for (Evidence evidence : reader.finish().evidence()) {
            boolean empty = (evidence instanceof ThrownException thrown
                            && thrown.chain().isEmpty())
                    || (evidence instanceof StackSnapshot stacks
                            && stacks.processes().isEmpty());
            if (empty || evidence.time().text() == null) {
                throw new AssertionError("hollow evidence: " + evidence);
            }
        }
    }

    private static final class PlainClock implements Clock {
        @Override
        public Moment start() {
            return null;
        }

        @Override
        public Moment end() {
            return null;
        }

        @Override
        public Moment at(long micros) {
            return new Moment(micros, micros, Moment.Kind.DATED);
        }

        @Override
        public Moment ofLocal(LocalDateTime local) {
            return Moment.of(local, Moment.Kind.DATED);
        }

        @Override
        public Moment ofEpochMicros(long epochMicros) {
            return at(epochMicros);
        }

        @Override
        public Moment parse(String text) {
            return ofLocal(LocalDateTime.parse(text));
        }
    }
}
