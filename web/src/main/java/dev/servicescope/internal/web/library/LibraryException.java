package dev.servicescope.internal.web.library;

/** A refusal, in one line for the user. */
public final class LibraryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        NOT_FOUND,
        TOO_LARGE,
        REFUSED
    }

    private final Reason reason;

    LibraryException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    static LibraryException notFound() {
        return new LibraryException(Reason.NOT_FOUND, "the library has no such capture; it may have been deleted");
    }

    public Reason reason() {
        return reason;
    }
}
