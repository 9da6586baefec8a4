/** AndroidManifest.xml, as an APK, an AAB and an AAR each store it. */
@NullMarked
package dev.servicescope.internal.parser.app.manifest;

import org.jspecify.annotations.NullMarked;
