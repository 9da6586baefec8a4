package dev.servicescope.internal.web.library;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** A refusal, in one line for the user. */
public final class LibraryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        NOT_FOUND,
        TOO_LARGE,
        REFUSED,
        UNWRITABLE
    }

    private final Reason reason;

    LibraryException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    static LibraryException notFound() {
        return new LibraryException(Reason.NOT_FOUND, "the library has no such capture; it may have been deleted");
    }

    static LibraryException unwritable(Path library, IOException failure) {
        String reason = failure instanceof AccessDeniedException
                ? "Permission denied"
                : failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        return new LibraryException(
                Reason.UNWRITABLE,
                "the library " + library + " cannot be written" + (reason == null ? "" : " (" + reason + ")")
                        + "; start the server with --library and a folder that you can write to");
    }

    public Reason reason() {
        return reason;
    }
}
