package dev.servicescope.internal.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The process's own streams, as a {@link Console}. */
final class StandardStreams {
    /** Unchecked, since PrintWriter would swallow an IOException and let a run with no output look done. */
    static final class OutputFailed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        OutputFailed(IOException cause) {
            super("cannot write the output: " + cause.getMessage(), cause);
        }

        boolean closedPipe() {
            return String.valueOf(getMessage()).contains("pipe");
        }
    }

    private StandardStreams() {}

    static Console console() {
        PrintWriter out = new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new StrictOutput(), StandardCharsets.UTF_8), 1 << 16));
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        // Java cannot ask about each stream, so the launcher does and passes on the answer.
        String terminals = "dumb".equals(System.getenv("TERM")) ? "" : System.getProperty("servicescope.terminals", "");
        boolean colourWanted =
                Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty();
        return new Console(System.in, out, err, colourWanted && terminals.contains("out"), terminals.contains("err"));
    }

    private static final class StrictOutput extends OutputStream {
        private final OutputStream out = new FileOutputStream(FileDescriptor.out);
        private boolean failed;

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                if (!failed) {
                    out.write(bytes, offset, length);
                }
            } catch (IOException e) {
                // Reported once: the flushes that follow while the run unwinds must not fail again.
                failed = true;
                throw new OutputFailed(e);
            }
        }
    }
}
