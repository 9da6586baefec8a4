/** Reports as one HTML file. */
@NullMarked
package dev.servicescope.internal.report.html;

import org.jspecify.annotations.NullMarked;
