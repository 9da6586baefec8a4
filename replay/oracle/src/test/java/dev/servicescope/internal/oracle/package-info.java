/**
 * Runs Android's own ActiveServices on the JVM, beside the engine, and compares the two after every call. Android's
 * classes are reached by reflection, so one harness serves both API levels.
 */
@NullMarked
package dev.servicescope.internal.oracle;

import org.jspecify.annotations.NullMarked;
