package dev.servicescope.internal.parser.app;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipFile;

/** Tells apps and mapping files from the files of a capture, and reads them. */
public final class BuildFiles {
    private static final int HEAD = 4096;
    private static final List<String> APP_ENDINGS = List.of(".apk", ".aab", ".aar", ".jar", ".dex");

    private record Found(String name, Path path) {}

    private final List<Found> apps = new ArrayList<>();
    private final List<Found> mappings = new ArrayList<>();

    /** Keeps the file if it is an app or a mapping. */
    public boolean takes(String name, Path path) {
        try {
            String head = Files.isRegularFile(path) ? head(path) : "";
            if (beginsMapping(head)) {
                return mappings.add(new Found(name, path));
            }
            return isApp(name, path, head) && apps.add(new Found(name, path));
        } catch (IOException unreadable) {
            // Reading it as a capture reports this.
            return false;
        }
    }

    /** Takes a file as the app, whatever it holds. */
    public void takeAsApp(String name, Path path) {
        if (!Files.isRegularFile(path)) {
            throw new UnusableInputException(name, Files.exists(path) ? "not a file" : "no such file");
        }
        apps.removeIf(found -> found.path().equals(path));
        apps.add(0, new Found(name, path));
    }

    public boolean isEmpty() {
        return apps.isEmpty() && mappings.isEmpty();
    }

    /** A file that cannot be used is a warning, since the capture can be analysed without it. */
    public Build read(List<String> warnings) {
        App app = null;
        List<String> mapping = List.of();
        try {
            app = apps.isEmpty()
                    ? null
                    : AppReader.read(apps.get(0).name(), apps.get(0).path());
            mapping = app == null ? mapping : app.mapping();
        } catch (UnusableInputException e) {
            warnings.add(e.getMessage() + "; the app is left out");
        }
        try {
            if (!mappings.isEmpty()) {
                mapping = new String(Files.readAllBytes(mappings.get(0).path()), StandardCharsets.UTF_8)
                        .lines()
                        .toList();
            }
        } catch (IOException e) {
            warnings.add(mappings.get(0).name() + ": cannot be read, so the mapping is left out");
        }
        apps.stream().skip(1).forEach(other -> warnings.add(other.name() + ": left out, since only one app is read"));
        mappings.stream()
                .skip(1)
                .forEach(other -> warnings.add(other.name() + ": left out, since only one mapping is read"));
        return new Build(app, mapping);
    }

    static String head(Path path) throws IOException {
        try (InputStream stream = Files.newInputStream(path)) {
            return new String(stream.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        }
    }

    private static boolean isApp(String name, Path path, String head) {
        if (!head.startsWith("PK")) {
            return AppFormat.beginsDex(head);
        }
        try (ZipFile zip = new ZipFile(path.toFile())) {
            return AppFormat.of(zip) != null;
        } catch (IOException | IllegalArgumentException damaged) {
            return APP_ENDINGS.contains(
                    name.substring(Math.max(0, name.length() - 4)).toLowerCase(Locale.ROOT));
        }
    }

    /** After any comments: {@code com.shop.Orders -> a.b:}. */
    private static boolean beginsMapping(String head) {
        int start = head.startsWith("\357\273\277") ? 3 : 0;
        for (int end = head.indexOf('\n'); end >= 0; start = end + 1, end = head.indexOf('\n', start)) {
            String line = head.substring(start, end).strip();
            if (!line.isEmpty() && !line.startsWith("#")) {
                String[] words = line.split(" ", -1);
                return words.length == 3 && words[1].equals("->") && line.endsWith(":");
            }
        }
        return false;
    }
}
