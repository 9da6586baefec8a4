/** Says which lines must be decoded, and hands each to its reader. */
@NullMarked
package dev.servicescope.internal.parser.text;

import org.jspecify.annotations.NullMarked;
