package dev.servicescope.internal.parser.capture;

import org.jspecify.annotations.Nullable;

/**
 * An entry of a file's table of contents.
 *
 * @param lines up to the next heading that is not nested in it
 * @param command what wrote the text, such as {@code dumpsys meminfo} or {@code /proc/meminfo}
 * @param nested a part of one service's dump, such as {@code dumpsys activity services}
 */
public record Heading(
        int row, int lines, String title, @Nullable String command, boolean nested) {}
