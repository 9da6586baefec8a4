/** Tables as CSV that is safe to open in a spreadsheet. */
@NullMarked
package dev.servicescope.internal.report.csv;

import org.jspecify.annotations.NullMarked;
