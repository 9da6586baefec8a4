/** Reports for a terminal, and how every report spells its values. */
@NullMarked
package dev.servicescope.internal.report.text;

import org.jspecify.annotations.NullMarked;
