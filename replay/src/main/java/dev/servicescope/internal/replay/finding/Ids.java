package dev.servicescope.internal.replay.finding;

import java.util.Locale;

/** Spells enum constants as JSON and the command line do. */
public final class Ids {
    private Ids() {}

    /** {@code DISK_IO} becomes {@code disk-io}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
