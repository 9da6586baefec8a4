/** The prefixes that logcat and other tools print before a message, and the two log formats that are not lines. */
@NullMarked
package dev.servicescope.internal.parser.logcat;

import org.jspecify.annotations.NullMarked;
