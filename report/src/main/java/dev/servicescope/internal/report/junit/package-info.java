/** Findings as JUnit XML, for CI servers. */
@NullMarked
package dev.servicescope.internal.report.junit;

import org.jspecify.annotations.NullMarked;
