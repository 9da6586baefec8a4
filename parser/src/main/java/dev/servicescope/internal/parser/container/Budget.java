package dev.servicescope.internal.parser.container;

import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.util.function.Consumer;

/** Counts what a capture unpacks, and refuses it as soon as it passes a limit. */
public final class Budget {
    private static final long PROGRESS_STEP = 32L << 20;

    private final Consumer<String> progress;
    private long packed;
    private long unpacked;
    private int entries;

    public Budget(Consumer<String> progress) {
        this.progress = progress;
    }

    public void addPacked(long bytes) {
        packed += bytes;
    }

    public void addUnpacked(String name, long bytes) {
        expect(name, bytes);
        if ((unpacked + bytes) / PROGRESS_STEP > unpacked / PROGRESS_STEP) {
            progress.accept("Unpacking " + name + ": " + ((unpacked + bytes) >> 20) + " MiB");
        }
        unpacked += bytes;
    }

    /** Refuses now what would be refused after unpacking this many more bytes. */
    public void expect(String name, long bytes) {
        if (bytes > Limits.BYTES - unpacked) {
            throw new UnusableInputException(name, "unpacks to more than the limit of 4 GiB");
        }
        long total = unpacked + bytes;
        if (total > Limits.BYTES_AT_ANY_RATIO && total / Limits.PACKING_RATIO > packed) {
            throw new UnusableInputException(
                    name, "unpacks to more than the limit of " + Limits.PACKING_RATIO + " times its packed size");
        }
    }

    public void addEntry(String name) {
        if (++entries > Limits.ENTRIES) {
            throw new UnusableInputException(name, "holds more than the limit of " + Limits.ENTRIES + " entries");
        }
    }

    static void checkNesting(String name, int depth) {
        if (depth >= Limits.NESTING) {
            throw new UnusableInputException(name, "archives are nested deeper than the limit of " + Limits.NESTING);
        }
    }
}
