/** Weighs what an app's code and manifest say against a finding. The packages below it know nothing of logs. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.code;

import org.jspecify.annotations.NullMarked;
