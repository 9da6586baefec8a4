package dev.servicescope.internal.parser.capture;

/** Log priorities, lowest first. */
public enum Level {
    VERBOSE('V'),
    DEBUG('D'),
    INFO('I'),
    WARN('W'),
    ERROR('E'),
    ASSERT('F');

    private static final int LOWEST_PRIORITY = 2;

    private final char letter;

    Level(char letter) {
        this.letter = letter;
    }

    /** From Android's number for it; one outside the range gets the nearest level. */
    public static Level ofPriority(int priority) {
        Level[] levels = values();
        return levels[Math.max(0, Math.min(levels.length - 1, priority - LOWEST_PRIORITY))];
    }

    /** As logcat prints it. */
    public char letter() {
        return letter;
    }
}
