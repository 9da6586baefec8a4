package dev.servicescope.internal.parser.app;

import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The files that hold an app's code. They are told by their content. */
public enum AppFormat {
    APK,
    AAB,
    AAR,
    JAR,
    DEX;

    static final String MANIFEST = "AndroidManifest.xml";
    static final String BUNDLE_MANIFEST = "base/manifest/AndroidManifest.xml";

    /** Null for a zip of anything else. */
    static @Nullable AppFormat of(ZipFile zip) {
        if (zip.getEntry(BUNDLE_MANIFEST) != null) {
            return AAB;
        } else if (zip.getEntry("classes.dex") != null) {
            return APK;
        } else if (zip.getEntry(MANIFEST) != null) {
            return zip.getEntry("classes.jar") != null ? AAR : zip.getEntry("resources.arsc") != null ? APK : null;
        }
        long classes =
                zip.stream().filter(entry -> entry.getName().endsWith(".class")).count();
        long logs =
                zip.stream().filter(entry -> entry.getName().endsWith(".txt")).count();
        return classes > logs ? JAR : null;
    }

    static boolean beginsDex(String head) {
        return head.startsWith("dex\n0");
    }
}
