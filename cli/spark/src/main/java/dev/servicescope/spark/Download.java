package dev.servicescope.spark;

import dev.servicescope.internal.parser.capture.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;

/** Copies one capture to the executor's disk, since the parser maps its files into memory. */
final class Download {
    private final FileSystem system;
    private final byte[] buffer = new byte[1 << 18];
    private long copied;
    private int entries;

    private Download(FileSystem system) {
        this.system = system;
    }

    /** Returns the copy, which is in {@code folder}. */
    static Path of(StoredCapture capture, Path folder, Configuration hadoop) throws IOException {
        if (capture.bytes() > Limits.BYTES) {
            throw tooLarge();
        }
        org.apache.hadoop.fs.Path source = new org.apache.hadoop.fs.Path(capture.name());
        FileSystem system = source.getFileSystem(hadoop);
        return new Download(system).copy(system.getFileStatus(source), folder);
    }

    private Path copy(FileStatus source, Path folder) throws IOException {
        Path target = folder.resolve(source.getPath().getName()).normalize();
        if (!folder.equals(target.getParent())) {
            throw new IOException("a file's name is no plain name: " + source.getPath());
        }
        if (++entries > Limits.ENTRIES) {
            throw new IOException("over the limit of " + Limits.ENTRIES + " files");
        }
        if (source.isDirectory()) {
            Files.createDirectory(target);
            for (FileStatus child : system.listStatus(source.getPath())) {
                copy(child, target);
            }
            return target;
        }
        try (InputStream in = system.open(source.getPath());
                OutputStream out = Files.newOutputStream(target)) {
            // A file may be longer than its listing said, or have no end.
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                copied += count;
                if (copied > Limits.BYTES) {
                    throw tooLarge();
                }
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException();
                }
                out.write(buffer, 0, count);
            }
        }
        return target;
    }

    private static IOException tooLarge() {
        return new IOException("over the size limit of " + ((Limits.BYTES + 1) >> 30) + " GiB");
    }
}
