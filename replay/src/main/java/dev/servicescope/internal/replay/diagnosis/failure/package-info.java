/** Findings that an exception or a refusal states outright: there is no cause to weigh, only a fix to give. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.failure;

import org.jspecify.annotations.NullMarked;
