package dev.servicescope.internal.parser.container;

/**
 * A file that is no archive, found in an input or being the input itself.
 *
 * @param searchOnly a bugreport entry of a kind that never holds evidence
 */
public record Member(String name, Content content, boolean searchOnly) {}
