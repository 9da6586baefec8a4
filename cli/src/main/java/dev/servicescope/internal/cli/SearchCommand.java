package dev.servicescope.internal.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "search")
final class SearchCommand implements Callable<Integer> {
    private final Console console;

    SearchCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        console.warn("search is not built yet");
        return 2;
    }
}
