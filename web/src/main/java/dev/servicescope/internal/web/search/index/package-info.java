/** The Lucene index of a corpus. It only narrows a search: a query alone decides what matches. */
@NullMarked
package dev.servicescope.internal.web.search.index;

import org.jspecify.annotations.NullMarked;
