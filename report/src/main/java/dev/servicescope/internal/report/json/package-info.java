/** The JSON that the command line prints and the server sends. Names here are a promise: add, never change. */
@NullMarked
package dev.servicescope.internal.report.json;

import org.jspecify.annotations.NullMarked;
