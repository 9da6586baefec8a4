/** Opens files, folders, streams and archives, and keeps what they hold as bytes that can be read at any offset. */
@NullMarked
package dev.servicescope.internal.parser.container;

import org.jspecify.annotations.NullMarked;
