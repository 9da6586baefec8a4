package dev.servicescope.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.AutoComplete;

/** Writes the bash and zsh completion script of the release, from the commands themselves. The build runs it. */
public final class CompletionScript {
    private CompletionScript() {}

    public static void main(String[] args) throws IOException {
        Path script = Path.of(args[0]).toAbsolutePath();
        Files.createDirectories(Objects.requireNonNull(script.getParent()));
        Files.writeString(script, AutoComplete.bash("servicescope", Commands.commandLine(Console.silent(), "")));
    }
}
