/** Groups the findings of many captures: a pure function per capture, and a merge that can run in any order. */
@NullMarked
package dev.servicescope.internal.replay.triage;

import org.jspecify.annotations.NullMarked;
