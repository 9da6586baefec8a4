/** Follows an intent through a service's callbacks, to startForeground or past it. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.code.service;

import org.jspecify.annotations.NullMarked;
