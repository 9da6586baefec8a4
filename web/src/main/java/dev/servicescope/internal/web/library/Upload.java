package dev.servicescope.internal.web.library;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of one capture, following each other in one stream. */
public record Upload(List<Part> parts, InputStream body) {
    private static final int MAX_FILES = 200;
    private static final int MAX_NAME = 500;

    /** @param bytes null for the last file, to take the rest of the stream */
    public record Part(String name, @Nullable Long bytes) {}

    public Upload {
        if (parts.isEmpty() || parts.size() > MAX_FILES) {
            throw refusal("a capture has from 1 to " + MAX_FILES + " files; zip a larger folder");
        }
        if (parts.stream().anyMatch(part -> part.name().isBlank() || part.name().length() > MAX_NAME)) {
            throw refusal("a file's name has from 1 to " + MAX_NAME + " characters");
        }
    }

    /** Returns the id, which follows the names and the content: the same files are stored once. */
    String copyTo(Path folder, long limit) throws IOException {
        MessageDigest digest = CaptureIds.digest();
        long left = limit;
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            long copied = copy(part.bytes(), Manifest.original(folder, i), digest, left);
            if (copied > left) {
                throw tooLarge(limit);
            }
            if (part.bytes() != null && copied < part.bytes()) {
                throw refusal("the upload ended inside " + part.name() + ", so nothing was stored");
            }
            left -= copied;
            CaptureIds.add(digest, copied + " " + part.name());
        }
        if (body.read() >= 0) {
            throw refusal("the upload is longer than its sizes say, so nothing was stored");
        }
        return CaptureIds.of(digest);
    }

    private long copy(@Nullable Long size, Path file, MessageDigest digest, long allowed) throws IOException {
        long wanted = Math.min(size == null ? Long.MAX_VALUE : size, allowed + 1);
        byte[] buffer = new byte[1 << 17];
        long copied = 0;
        try (FileChannel out = FileChannel.open(OwnerOnly.newFile(file), StandardOpenOption.WRITE)) {
            int count;
            while ((count = body.readNBytes(buffer, 0, (int) Math.min(buffer.length, wanted - copied))) > 0) {
                digest.update(buffer, 0, count);
                ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, count);
                while (bytes.hasRemaining()) {
                    out.write(bytes);
                }
                copied += count;
            }
            out.force(true);
        }
        return copied;
    }

    public static LibraryException tooLarge(long limit) {
        String size = limit % (1 << 20) == 0 ? (limit >> 20) + " MiB" : limit + " bytes";
        return new LibraryException(
                LibraryException.Reason.TOO_LARGE,
                "the upload limit is " + size + "; open a larger capture with 'servicescope serve FILE'");
    }

    private static LibraryException refusal(String message) {
        return new LibraryException(LibraryException.Reason.REFUSED, message);
    }
}
