/** What can be searched: the lines of a capture, and the events that the replay rebuilt. */
@NullMarked
package dev.servicescope.internal.web.search.corpus;

import org.jspecify.annotations.NullMarked;
