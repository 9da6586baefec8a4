/** The words in which Android reports a failure: ANR reasons and exception messages, read into typed statements. */
@NullMarked
package dev.servicescope.internal.parser.wording;

import org.jspecify.annotations.NullMarked;
