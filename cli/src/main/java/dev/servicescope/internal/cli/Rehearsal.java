package dev.servicescope.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Runs the usual commands on a sample, so that the launcher can archive the classes they load. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        String sample = args[0];
        Main.run(Console.silent(), "analyze", sample);
        Main.run(Console.silent(), "state", sample, "--json");
        Main.run(Console.silent(), "timeline", sample);
        Main.run(Console.silent(), "search", "tag:am_ service", sample);
        Path zip = Files.createTempFile("servicescope", ".zip");
        try {
            try (ZipOutputStream archive = new ZipOutputStream(Files.newOutputStream(zip))) {
                archive.putNextEntry(new ZipEntry("bugreport.txt"));
                Files.copy(Path.of(sample), archive);
            }
            Main.run(Console.silent(), "analyze", zip.toString(), "--json");
        } finally {
            Files.delete(zip);
        }
    }
}
