package dev.servicescope.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** One run of the command line, in this JVM. */
record Run(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("servicescope.root"));

    static String sample(String name) {
        return ROOT.resolve("samples").resolve(name).toString();
    }

    static Run of(String... args) {
        return withInput("", args);
    }

    static Run withInput(String input, String... args) {
        return run(input, false, args);
    }

    static Run onTerminal(String input, String... args) {
        return run(input, true, args);
    }

    private static Run run(String input, boolean colour, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
        int status = Main.run(new Console(in, new PrintWriter(out), new PrintWriter(err), colour, false), args);
        return new Run(status, out.toString(), err.toString());
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }
}
