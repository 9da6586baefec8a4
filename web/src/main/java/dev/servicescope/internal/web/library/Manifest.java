package dev.servicescope.internal.web.library;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.servicescope.internal.report.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A stored capture's {@code capture.json}. The file of the n-th name is {@code n.original}, counting from 0. */
record Manifest(Instant added, List<String> names) {
    private static final String FILE = "capture.json";

    static Path original(Path folder, int index) {
        return folder.resolve(index + ".original");
    }

    void write(Path folder) throws IOException {
        Staging.writeDurably(
                folder.resolve(FILE),
                Json.toText(this, (json, manifest) -> {
                            json.writeStartObject();
                            Json.text(json, "added", manifest.added());
                            Json.texts(json, "names", manifest.names());
                            json.writeEndObject();
                        })
                        + "\n");
    }

    /** A damaged manifest costs the names, never the capture. */
    static Manifest read(Path folder) {
        try {
            return parse(folder.resolve(FILE));
        } catch (IOException | java.time.DateTimeException damaged) {
            List<String> names = new ArrayList<>();
            while (Files.exists(original(folder, names.size()))) {
                names.add("file " + (names.size() + 1));
            }
            return new Manifest(Instant.ofEpochMilli(folder.toFile().lastModified()), names);
        }
    }

    private static Manifest parse(Path file) throws IOException {
        Instant added = null;
        List<String> names = new ArrayList<>();
        try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
            json.nextToken();
            for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
                json.nextToken();
                if (field.equals("added")) {
                    added = Instant.parse(json.getText());
                } else if (field.equals("names")) {
                    while (json.nextToken() == JsonToken.VALUE_STRING) {
                        names.add(json.getText());
                    }
                } else {
                    json.skipChildren();
                }
            }
        }
        if (added == null || names.isEmpty()) {
            throw new IOException(file + " is incomplete");
        }
        return new Manifest(added, names);
    }
}
