package dev.servicescope.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.layout.Page;
import dev.servicescope.internal.report.redaction.Redactor;
import dev.servicescope.internal.report.text.TerminalPage;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command's result is printed. */
final class OutputOptions {
    static final String REDACT = "Mask e-mail addresses, phone numbers, the names of people, accounts and networks, "
            + "device ids, addresses, coordinates, passwords and tokens in every output.";

    /** Writes one JSON document. */
    interface Document {
        void write(JsonGenerator json) throws IOException;
    }

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--redact", description = REDACT)
    private boolean redact;

    private @Nullable UnaryOperator<String> mask;

    OutputOptions() {}

    OutputOptions(boolean json) {
        this.json = json;
    }

    boolean json() {
        return json;
    }

    boolean redact() {
        return redact;
    }

    /** One mask for all the outputs of a run, so that they share their placeholders. */
    UnaryOperator<String> mask() {
        if (mask == null) {
            mask = redact ? new Redactor() : UnaryOperator.identity();
        }
        return mask;
    }

    /** Prints the document with --json, and the layout otherwise. */
    void print(Console console, Document document, Consumer<Page> layout) throws IOException {
        print(console, mask(), document, layout);
    }

    /** For a result that needs another mask than the run's. */
    void print(Console console, UnaryOperator<String> ownMask, Document document, Consumer<Page> layout)
            throws IOException {
        if (!json) {
            layout.accept(new TerminalPage(console.out(), console.colour(), ownMask));
            return;
        }
        try (JsonGenerator generator = Json.forPeople(console.out(), ownMask)) {
            document.write(generator);
        }
        console.out().println();
    }
}
