/** What the diagnosis tells the user, as plain data for the reports and the UI. */
@NullMarked
package dev.servicescope.internal.replay.finding;

import org.jspecify.annotations.NullMarked;
