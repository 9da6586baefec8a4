/** Undoes what editors, shells and web pages do to text: other encodings, colour codes, quote marks and links. */
@NullMarked
package dev.servicescope.internal.parser.encoding;

import org.jspecify.annotations.NullMarked;
