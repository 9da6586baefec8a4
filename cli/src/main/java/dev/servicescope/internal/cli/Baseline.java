package dev.servicescope.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the fingerprints that a team already knows of. */
final class Baseline {
    private static final Pattern LISTED = Pattern.compile("\\s*(\\p{XDigit}{10})?\\s*(?:#.*)?");

    private Baseline() {}

    /** From the JSON of {@code analyze} or {@code triage}, or from a list with one fingerprint a line. */
    static Set<String> read(Path file) throws IOException {
        String text = UserFile.text(file);
        return text.stripLeading().startsWith("{") ? fromJson(file, text) : fromList(file, text);
    }

    private static Set<String> fromJson(Path file, String text) throws IOException {
        Set<String> fingerprints = new HashSet<>();
        boolean ours = false;
        try (JsonParser json = new JsonFactory().createParser(text)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                String field = json.currentName();
                ours |= "findings".equals(field) || "groups".equals(field);
                if (token == JsonToken.VALUE_STRING && "fingerprint".equals(field)) {
                    fingerprints.add(json.getText());
                }
            }
        } catch (JsonProcessingException e) {
            throw new UsageException(file + ": the baseline's JSON is damaged: " + e.getOriginalMessage(), e);
        }
        if (!ours) {
            throw new UsageException(file + ": not the output of 'analyze --json' or 'triage --json'");
        }
        return fingerprints;
    }

    private static Set<String> fromList(Path file, String text) {
        Set<String> fingerprints = new HashSet<>();
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher line = LISTED.matcher(lines.get(i));
            if (!line.matches()) {
                throw new UsageException(file + ": line " + (i + 1) + " is not a fingerprint of ten hex digits");
            }
            if (line.group(1) != null) {
                fingerprints.add(line.group(1).toLowerCase(Locale.ROOT));
            }
        }
        return fingerprints;
    }
}
