/** The captures that a server offers: stored originals, files read in place, and the indexes cached for both. */
@NullMarked
package dev.servicescope.internal.web.library;

import org.jspecify.annotations.NullMarked;
