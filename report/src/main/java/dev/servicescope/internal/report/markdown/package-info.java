/** Reports as Markdown. */
@NullMarked
package dev.servicescope.internal.report.markdown;

import org.jspecify.annotations.NullMarked;
