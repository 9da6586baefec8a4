package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps account of which files were understood, and refuses an input in which none was. */
final class Recognition {
    private record File(String name, int input, @Nullable String original) {}

    private final List<File> files = new ArrayList<>();
    private final Set<String> recognised = new HashSet<>();
    private final Set<Integer> bugreports = new HashSet<>();

    /** @param original the earlier file of which this is a copy */
    void found(String name, int input, @Nullable String original) {
        files.add(new File(name, input, original));
    }

    void recognised(String name) {
        recognised.add(name);
    }

    /** A bugreport holds dozens of unrelated files, so those get no warning. */
    void isBugreport(int input) {
        bugreports.add(input);
    }

    boolean holdsBugreport(int input) {
        return bugreports.contains(input);
    }

    void check(List<Input> inputs, List<String> warnings) {
        int[] usable = new int[inputs.size()];
        Map<Integer, List<String>> leftOut = new TreeMap<>();
        for (File file : files) {
            if (!recognised.contains(file.original() == null ? file.name() : file.original())) {
                leftOut.computeIfAbsent(file.input(), input -> new ArrayList<>())
                        .add(file.name());
                continue;
            }
            usable[file.input()]++;
            if (file.original() != null) {
                warnings.add(file.name() + ": the same as " + file.original() + ", so it is read once");
            }
        }
        for (int input = 0; input < usable.length; input++) {
            if (usable[input] == 0) {
                throw refusal(inputs.get(input).name(), warnings);
            }
        }
        for (Map.Entry<Integer, List<String>> each : leftOut.entrySet()) {
            List<String> names = each.getValue();
            if (!bugreports.contains(each.getKey())) {
                String others = names.size() == 1 ? "" : ", nor in " + (names.size() - 1) + " more";
                warnings.add(names.get(0) + ": nothing recognised in this file" + others);
            }
        }
    }

    /** An earlier warning about the file, such as a cut archive, is given as the cause. */
    private static UnusableInputException refusal(String name, List<String> warnings) {
        String cause = "expected a logcat, bugreport, ANR file, dumpsys output, stack or trace";
        for (String warning : warnings) {
            if (warning.startsWith(name + ": ") || warning.startsWith(name + "!")) {
                cause = warning.substring(name.length() + 1).strip();
                break;
            }
        }
        return new UnusableInputException(name, "nothing recognised; " + cause);
    }
}
