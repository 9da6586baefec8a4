package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.parser.capture.Component;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One line of a scenario, read word by word. Every mistake names the line and what was expected. */
final class LineTokens {
    /** Longer than any simulation, and small enough to add to. */
    static final long FOREVER = 1L << 50;

    private static final long LONGEST_MS = 1000L * 24 * 3_600_000;
    private static final Pattern DURATION_PART = Pattern.compile("([0-9]{1,12}(?:\\.[0-9]{1,9})?)(ms|s|m|h)");
    private static final Map<String, Integer> UNIT_MS = Map.of("ms", 1, "s", 1000, "m", 60_000, "h", 3_600_000);
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.$]*");

    private final int number;
    private final Deque<String> words = new ArrayDeque<>();
    private final Map<String, String> options = new LinkedHashMap<>();
    private final List<String> optionsAsked = new ArrayList<>();
    private final List<String> all;

    LineTokens(int number, String line) {
        this.number = number;
        int comment = line.indexOf('#');
        String text = (comment < 0 ? line : line.substring(0, comment))
                .replace('\u00a0', ' ')
                .strip();
        all = text.isEmpty() ? List.of() : List.of(text.split("\\s+", -1));
        for (String word : all) {
            int equals = word.indexOf('=');
            if (equals <= 0) {
                words.add(word);
            } else if (options.put(word.substring(0, equals), word.substring(equals + 1)) != null) {
                throw expected("each option once", word);
            }
        }
    }

    boolean blank() {
        return all.isEmpty();
    }

    boolean more() {
        return !words.isEmpty();
    }

    /** The line without its first words. */
    String textFrom(int word) {
        return String.join(" ", all.subList(Math.min(word, all.size()), all.size()));
    }

    String next(String what) {
        if (words.isEmpty()) {
            throw expected(
                    what,
                    options.keySet().stream().findFirst().map(key -> key + "=").orElse(null));
        }
        return words.remove();
    }

    @Nullable
    String option(String key) {
        optionsAsked.add(key);
        return options.remove(key);
    }

    <T> T option(String key, T otherwise, Function<String, T> reader) {
        String value = option(key);
        return value == null ? otherwise : reader.apply(value);
    }

    boolean flag(String key, boolean otherwise) {
        return option(key, otherwise, value -> oneOf(value, Map.of("true", true, "false", false)));
    }

    List<String> list(String key) {
        return option(key, List.of(), value -> List.of(value.split("[,|]", -1)));
    }

    /** Fails if the line holds anything that was not read. */
    void end() {
        if (!words.isEmpty()) {
            throw expected("the end of the line or an option written as name=value", words.peek());
        }
        if (!options.isEmpty()) {
            String known =
                    optionsAsked.isEmpty() ? "no option here" : "one of the options " + String.join(", ", optionsAsked);
            throw expected(known, options.keySet().iterator().next());
        }
    }

    <T> T oneOf(String word, Map<String, T> choices) {
        T choice = choices.get(word);
        if (choice == null) {
            throw expected("one of " + String.join(", ", new TreeSet<>(choices.keySet())), word);
        }
        return choice;
    }

    int number(String word, int least, int most) {
        if (!word.matches("[0-9]{1,9}") || Integer.parseInt(word) < least || Integer.parseInt(word) > most) {
            throw expected("a number from " + least + " to " + most, word);
        }
        return Integer.parseInt(word);
    }

    long durationOrForever(String word) {
        return word.equals("forever") ? FOREVER : duration(word);
    }

    long duration(String word) {
        if (word.equals("0")) {
            return 0;
        }
        Matcher part = DURATION_PART.matcher(word);
        long total = 0;
        int at = 0;
        do {
            if (!part.region(at, word.length()).lookingAt()) {
                throw expected("a time such as 250ms, 1.5s, 2m30s or 6h", word);
            }
            total += new BigDecimal(part.group(1))
                    .multiply(BigDecimal.valueOf(UNIT_MS.getOrDefault(part.group(2), 1)))
                    .longValue();
            if (total > LONGEST_MS) {
                throw expected("a time of at most 24000h", word);
            }
            at = part.end();
        } while (at < word.length());
        return total;
    }

    String packageName(String word) {
        if (!NAME.matcher(word).matches()) {
            throw expected("a package such as com.shop", word);
        }
        return word;
    }

    Component component(String word) {
        Component component = word.contains(":") ? null : Component.parse(word);
        if (component == null
                || !NAME.matcher(component.packageName()).matches()
                || !NAME.matcher(component.className()).matches()) {
            throw expected("a component such as com.shop/.Sync", word);
        }
        return component;
    }

    ScenarioException expected(String what, @Nullable String found) {
        String seen = found == null
                ? "the line ends"
                : "found \"" + (found.length() > 60 ? found.substring(0, 60) + "..." : found) + "\"";
        return new ScenarioException("line " + number + ": expected " + what + ", but " + seen);
    }
}
