/** What every reader shares: small linear scanners for Android's notations, and the place where results gather. */
@NullMarked
package dev.servicescope.internal.parser.reader;

import org.jspecify.annotations.NullMarked;
