/** The HTTP server: the UI's assets and the JSON API that openapi.json describes. */
@NullMarked
package dev.servicescope.internal.web.server;

import org.jspecify.annotations.NullMarked;
