package dev.servicescope.internal.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine;

/** The {@code servicescope} command. */
@Command(name = "servicescope")
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(run(new Console(System.in, out, err, false, false), args));
    }

    static int run(Console console, String... args) {
        CommandLine commandLine = new CommandLine(new Main());
        for (Callable<Integer> command : commands(console)) {
            commandLine.addSubcommand(command);
        }
        commandLine.setOut(console.out()).setErr(console.err());
        commandLine.setExecutionExceptionHandler((failure, command, parsed) -> {
            console.warn(String.valueOf(failure.getMessage()));
            return 2;
        });
        int status = commandLine.execute(args);
        console.out().flush();
        return status;
    }

    private static List<Callable<Integer>> commands(Console console) {
        return List.of(
                new SearchCommand(console),
                new ServeCommand(console),
                new SimulateCommand(console),
                new SqlCommand(console));
    }
}
