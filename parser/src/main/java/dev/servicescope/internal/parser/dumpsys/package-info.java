/** The text of {@code dumpsys activity}: services, process exits and settings. */
@NullMarked
package dev.servicescope.internal.parser.dumpsys;

import org.jspecify.annotations.NullMarked;
