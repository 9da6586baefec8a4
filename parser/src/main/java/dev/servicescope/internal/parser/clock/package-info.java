/** Puts the stamps of every log on one axis: fills in year and zone, and keeps order across jumps and reboots. */
@NullMarked
package dev.servicescope.internal.parser.clock;

import org.jspecify.annotations.NullMarked;
