package dev.servicescope.internal.cli;

import dev.servicescope.internal.report.redaction.Redactor;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** The {@code servicescope} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(StandardStreams.console(), args));
    }

    static int run(Console streams, String... args) {
        // Even the message of a run that fails before its options are read may hold a private path.
        Console console = List.of(args).contains("--redact") ? streams.masked(new Redactor()) : streams;
        try {
            Integer plain = PlainCall.run(console, args);
            int status = plain != null ? plain : Commands.run(console, args);
            console.out().flush();
            return status;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            return ExitStatus.report(failure, console);
        }
    }

    static String version() {
        return "servicescope "
                + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
