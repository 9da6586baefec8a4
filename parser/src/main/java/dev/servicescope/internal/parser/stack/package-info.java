/** Stacks in every notation: frames, threads, whole thread dumps and exception chains. */
@NullMarked
package dev.servicescope.internal.parser.stack;

import org.jspecify.annotations.NullMarked;
