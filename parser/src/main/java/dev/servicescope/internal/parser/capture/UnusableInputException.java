package dev.servicescope.internal.parser.capture;

/** Input that cannot be analysed. The message is one line that names the file and the cause. */
public final class UnusableInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnusableInputException(String file, String reason) {
        super(file + ": " + reason);
    }

    public UnusableInputException(String file, String reason, Throwable cause) {
        super(file + ": " + reason, cause);
    }
}
