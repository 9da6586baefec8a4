package dev.servicescope.internal.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "sql")
final class SqlCommand implements Callable<Integer> {
    private final Console console;

    SqlCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        console.warn("sql is not built yet");
        return 2;
    }
}
