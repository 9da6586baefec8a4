/** The text of {@code dumpsys activity}: services, process exits and settings. */
@NullMarked
package dev.servicescope.internal.parser.text.dumpsys;

import org.jspecify.annotations.NullMarked;
