package dev.servicescope.internal.parser.capture;

/**
 * Text that was not understood, so that finding nothing in it proves nothing.
 *
 * @param quote its first line
 * @param failure it holds one of Android's wordings for a failure
 * @param why a sentence for the user, which names the file and the line
 */
public record Unread(Quote quote, boolean failure, String why) {}
