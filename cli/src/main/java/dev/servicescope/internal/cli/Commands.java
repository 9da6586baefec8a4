package dev.servicescope.internal.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The commands and their options, as picocli parses and describes them. */
final class Commands {
    private static final List<String> COMMANDS =
            List.of("analyze", "check", "serve", "state", "timeline", "search", "simulate", "sql", "triage");

    private static final int TYPO_LENGTH = 3;

    private Commands() {}

    static int run(Console console, String... args) {
        return commandLine(console, args.length == 0 ? "" : args[0]).execute(args);
    }

    /** Reading a command's annotations takes time, so when the first word names one, the others are left out. */
    static CommandLine commandLine(Console console, String firstWord) {
        CommandLine commandLine = new CommandLine(rootSpec());
        for (String name : COMMANDS.contains(firstWord) ? List.of(firstWord) : COMMANDS) {
            CommandLine command = new CommandLine(command(name, console));
            CommandSpec spec = command.getCommandSpec();
            if (spec.findOption("--help") == null) {
                spec.addOption(helpOption());
            }
            spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).width(100);
            commandLine.addSubcommand(name, command);
        }
        return commandLine
                .setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(console.colour() ? Ansi.ON : Ansi.OFF))
                .setParameterExceptionHandler((mistake, args) -> usageError(mistake, console))
                .setExecutionExceptionHandler((failure, command, parsed) -> ExitStatus.report(failure, console));
    }

    private static Callable<Integer> command(String name, Console console) {
        return switch (name) {
            case "analyze" -> new AnalyzeCommand(console);
            case "check" -> new CheckCommand(console);
            case "serve" -> new ServeCommand(console);
            case "state" -> new StateCommand(console);
            case "timeline" -> new TimelineCommand(console);
            case "search" -> new SearchCommand(console);
            case "simulate" -> new SimulateCommand(console);
            case "sql" -> new SqlCommand(console);
            case "triage" -> new TriageCommand(console);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static CommandSpec rootSpec() {
        CommandSpec spec = CommandSpec.create()
                .name("servicescope")
                .version(Main.version())
                .addOption(helpOption())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Print the version.")
                        .build());
        spec.usageMessage()
                .width(100)
                .description(
                        "Explains Android ANRs and service failures from a bugreport, logcat or Perfetto trace.", "")
                .footer(
                        "",
                        "Examples:",
                        "  servicescope analyze bugreport.zip",
                        "  adb logcat -b all -d | servicescope analyze -",
                        "  servicescope serve bugreport.zip",
                        "",
                        "Exit status: 0 done, 1 --fail-on matched, 2 bad usage or unusable input.");
        return spec;
    }

    private static OptionSpec helpOption() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build();
    }

    /** picocli suggests any option that shares its first two letters. */
    private static boolean isClose(String typed, String suggested) {
        return suggested.startsWith(typed) || Math.abs(typed.length() - suggested.length()) <= TYPO_LENGTH;
    }

    private static int usageError(ParameterException mistake, Console console) {
        CommandLine command = mistake.getCommandLine();
        if (command.getParent() == null && !(mistake instanceof CommandLine.UnmatchedArgumentException)) {
            command.usage(console.err());
            return ExitStatus.UNUSABLE;
        }
        String advice = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
        if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()
                && isClose(
                        unmatched.getUnmatched().get(0),
                        unmatched.getSuggestions().get(0))) {
            advice = "did you mean " + unmatched.getSuggestions().get(0) + "? Otherwise " + advice;
        }
        console.warn(mistake.getMessage() + "; " + advice);
        return ExitStatus.UNUSABLE;
    }
}
