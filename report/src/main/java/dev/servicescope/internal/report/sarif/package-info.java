/** Findings as SARIF 2.1.0, which code review tools show beside the source. */
@NullMarked
package dev.servicescope.internal.report.sarif;

import org.jspecify.annotations.NullMarked;
