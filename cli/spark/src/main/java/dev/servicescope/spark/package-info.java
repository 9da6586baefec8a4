/** Triage as a Spark job. Spark spreads the captures, and each task analyses its share in a JVM of its own. */
@NullMarked
package dev.servicescope.spark;

import org.jspecify.annotations.NullMarked;
