package dev.servicescope.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the commonest calls without picocli, whose start-up is over a third of a short run: {@code analyze} and
 * {@code search} with no option but {@code --json} and {@code --count}. Every other call, and every mistake, is picocli's.
 */
final class PlainCall {
    private PlainCall() {}

    /** The exit status; null when the call is not a plain one. */
    static @Nullable Integer run(Console console, String... args) throws IOException {
        List<String> words = new ArrayList<>(List.of(args));
        String command = words.isEmpty() ? "" : words.remove(0);
        if (command.equals("--version") && words.isEmpty()) {
            console.out().println(Main.version());
            return ExitStatus.DONE;
        }
        OutputOptions output = new OutputOptions(words.remove("--json"));
        boolean count = command.equals("search") && words.remove("--count");
        for (String word : words) {
            if (word.startsWith("-") && !word.equals("-")) {
                return null;
            }
        }
        if (command.equals("analyze") && !words.isEmpty()) {
            return new AnalyzeCommand(console, output, words).call();
        } else if (command.equals("search") && words.size() > 1) {
            return new SearchCommand(console, output, words.get(0), words.subList(1, words.size()), count).call();
        }
        return null;
    }
}
