package dev.servicescope.internal.parser.container;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** What a file's first bytes say about how it is packed. */
enum Packing {
    NONE,
    ZIP,
    GZIP,
    BZIP2,
    TAR,
    SEVEN_ZIP,
    RAR,
    XZ,
    ZSTD;

    static Packing of(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 265), StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6") || start.startsWith("PK\7\10PK")) {
            return ZIP;
        } else if (start.startsWith("\037\213\010")) {
            return GZIP;
        } else if (start.startsWith("BZh") && start.startsWith("1AY&SY", 4)) {
            return BZIP2;
        } else if (start.startsWith("ustar\0", 257) || start.startsWith("ustar  \0", 257)) {
            return TAR;
        } else if (start.startsWith("7z\274\257")) {
            return SEVEN_ZIP;
        } else if (start.startsWith("Rar!\032")) {
            return RAR;
        } else if (start.startsWith("\3757zXZ")) {
            return XZ;
        }
        return start.startsWith("(\265/\375") ? ZSTD : NONE;
    }

    String label() {
        return this == SEVEN_ZIP ? "7z" : name().toLowerCase(Locale.ROOT);
    }
}
