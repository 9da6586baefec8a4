package dev.servicescope.internal.parser;

import java.io.InputStream;
import java.nio.file.Path;

/** A file, folder or stream to read, under the name that reports give it. */
public sealed interface Input {
    String name();

    /** A file or a folder. */
    record OnDisk(String name, Path path) implements Input {}

    /** A file to read as the app, whatever it holds. An app among the other files is recognised too. */
    record AppFile(String name, Path path) implements Input {}

    /** Read once, to its end. */
    record Streamed(String name, InputStream stream) implements Input {}
}
