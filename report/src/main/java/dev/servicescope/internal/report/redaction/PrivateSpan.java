package dev.servicescope.internal.report.redaction;

/**
 * Where a text holds a private value.
 *
 * @param declares the text leaves no doubt what the value is, so it is private wherever else it stands
 */
record PrivateSpan(int start, int end, PrivateKind kind, boolean declares) {
    String in(String text) {
        return text.substring(start, end);
    }
}
