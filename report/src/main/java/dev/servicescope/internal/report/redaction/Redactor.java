package dev.servicescope.internal.report.redaction;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Masks private values in text. The same value gets the same placeholder from one redactor, by a number that tells
 * nothing of the value. Not for use by several threads.
 */
public final class Redactor implements UnaryOperator<String> {
    private static final Pattern PLACEHOLDER = Pattern.compile("<[a-z-]+-\\d+>");

    private final Map<PrivateValue, Pattern> patterns = new EnumMap<>(PrivateValue.class);
    private final Map<String, String> placeholders = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    public Redactor() {
        for (PrivateValue kind : PrivateValue.values()) {
            patterns.put(kind, Pattern.compile(kind.regex));
        }
    }

    @Override
    public String apply(String text) {
        String masked = text;
        for (Map.Entry<PrivateValue, Pattern> kind : patterns.entrySet()) {
            masked = mask(masked, kind.getKey().label, kind.getValue().matcher(masked));
        }
        return masked;
    }

    private String mask(String text, String label, Matcher matcher) {
        StringBuilder masked = new StringBuilder();
        int done = 0;
        while (matcher.find()) {
            int group = 1;
            while (matcher.start(group) < 0) {
                group++;
            }
            masked.append(text, done, matcher.start(group)).append(placeholder(label, matcher.group(group)));
            done = matcher.end(group);
        }
        return done == 0 ? text : masked.append(text, done, text.length()).toString();
    }

    private String placeholder(String label, String value) {
        if (PLACEHOLDER.matcher(value).matches()) {
            return value;
        }
        return placeholders.computeIfAbsent(
                value, key -> "<" + label + "-" + counts.merge(label, 1, Integer::sum) + ">");
    }
}
