/** Reads an app or a library as data: its manifest, its code and its mapping. None of its code is loaded or run. */
@NullMarked
package dev.servicescope.internal.parser.app;

import org.jspecify.annotations.NullMarked;
