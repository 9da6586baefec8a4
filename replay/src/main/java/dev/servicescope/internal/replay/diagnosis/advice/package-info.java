/** What to change. Each piece of advice stands beside the conditions under which it holds. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.advice;

import org.jspecify.annotations.NullMarked;
