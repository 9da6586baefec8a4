/** What each report says and in which order, on any kind of page. */
@NullMarked
package dev.servicescope.internal.report.layout;

import org.jspecify.annotations.NullMarked;
