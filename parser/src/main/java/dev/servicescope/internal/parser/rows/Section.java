package dev.servicescope.internal.parser.rows;

import org.jspecify.annotations.Nullable;

/**
 * The rows from one heading to the next.
 *
 * @param title null above the first heading
 * @param log logcat wrote it
 */
record Section(int firstRow, @Nullable String title, boolean log, boolean previousBoot) {
    static final Section START = new Section(0, null, true, false);
}
