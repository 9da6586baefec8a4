/**
 * An abstract interpreter: it follows constants, intents and what each branch has tested along the paths of a method.
 * It works on descriptions of the code, and runs none of it.
 */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.code.flow;

import org.jspecify.annotations.NullMarked;
