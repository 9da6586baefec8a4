/** From evidence and history to findings: joins the reports of each incident, then names its cause. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis;

import org.jspecify.annotations.NullMarked;
