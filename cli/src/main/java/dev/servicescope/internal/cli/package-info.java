/** The command line: one class per command, and what they share. */
@NullMarked
package dev.servicescope.internal.cli;

import org.jspecify.annotations.NullMarked;
