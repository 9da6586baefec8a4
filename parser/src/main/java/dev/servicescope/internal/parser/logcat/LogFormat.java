package dev.servicescope.internal.parser.logcat;

/** The layouts of a log line. */
public enum LogFormat {
    THREADTIME("logcat-threadtime"),
    TIME("logcat-time"),
    BRIEF("logcat-brief"),
    PROCESS("logcat-process"),
    TAG("logcat-tag"),
    THREAD("logcat-thread"),
    LONG("logcat-long"),
    OLD_STUDIO("studio-old"),
    STUDIO("studio"),
    VISUAL_STUDIO("visual-studio");

    private final String label;

    LogFormat(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** Whether the second and later lines of an entry are printed without a prefix. */
    public boolean hasBareLines() {
        return this == LONG || this == OLD_STUDIO || this == STUDIO || this == VISUAL_STUDIO;
    }
}
