package dev.servicescope.internal.report.redaction;

import java.util.Locale;

/** What a placeholder stands for. Where two kinds claim the same text, the earlier names it. */
enum PrivateKind {
    EMAIL,
    DEVICE_ID,
    PHONE,
    IP,
    COORDINATES,
    ACCOUNT,
    WIFI,
    NAME,
    TOKEN,
    TEXT;

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
