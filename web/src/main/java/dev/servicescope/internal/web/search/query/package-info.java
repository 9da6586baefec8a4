/** The search language: its parser, and the one definition of what a query matches. */
@NullMarked
package dev.servicescope.internal.web.search.query;

import org.jspecify.annotations.NullMarked;
