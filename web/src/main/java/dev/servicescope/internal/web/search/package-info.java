/** Runs queries over a corpus: by a plain scan, or faster and with the same hits through an index. */
@NullMarked
package dev.servicescope.internal.web.search;

import org.jspecify.annotations.NullMarked;
