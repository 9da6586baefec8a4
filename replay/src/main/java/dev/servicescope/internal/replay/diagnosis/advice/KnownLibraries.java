package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.stack.Authorship;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Looks up the libraries that own a service or a well-known wait. The rows are in {@code libraries.txt}. */
public final class KnownLibraries {
    static final List<LibraryNote> NOTES = read();

    private KnownLibraries() {}

    /**
     * The row for the library that made the call on top of the stack, else for the one that owns the service. A library
     * that only called the app's code does not count, except for {@code REFUSED_IN_CALLBACK}.
     */
    public static @Nullable LibraryNote find(
            LibraryNote.Topic topic, @Nullable Component service, @Nullable CallStack stack) {
        for (Frame.Java frame : stack == null ? List.<Frame.Java>of() : stack.javaFrames()) {
            LibraryNote note = ofClass(topic, frame.className());
            if (note != null) {
                return note;
            }
            if (topic != LibraryNote.Topic.REFUSED_IN_CALLBACK && mayBeTheApps(frame.className())) {
                break;
            }
        }
        return service == null ? null : ofClass(topic, service.className());
    }

    private static boolean mayBeTheApps(String className) {
        return Authorship.of(className, null) == Authorship.UNFAMILIAR && !ShortNames.obfuscated(className);
    }

    static @Nullable LibraryNote ofClass(LibraryNote.Topic topic, String className) {
        return NOTES.stream()
                .filter(note -> note.topic() == topic && note.covers(className))
                .findFirst()
                .orElse(null);
    }

    private static List<LibraryNote> read() {
        try (InputStream table = Objects.requireNonNull(KnownLibraries.class.getResourceAsStream("libraries.txt"))) {
            List<LibraryNote> notes = new ArrayList<>();
            Map<String, String> row = new HashMap<>();
            for (String line : new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                if (line.isBlank() || line.startsWith("#")) {
                    continue;
                }
                int colon = line.indexOf(':');
                row.put(line.substring(0, colon), line.substring(colon + 1).strip());
                if (row.containsKey("source")) {
                    notes.add(new LibraryNote(
                            row.getOrDefault("library", ""),
                            LibraryNote.Topic.valueOf(row.getOrDefault("topic", "")),
                            List.of(row.getOrDefault("classes", "").split(" ")),
                            row.getOrDefault("advice", ""),
                            row.getOrDefault("fixed", ""),
                            row.getOrDefault("source", "")));
                    row.clear();
                }
            }
            return List.copyOf(notes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
