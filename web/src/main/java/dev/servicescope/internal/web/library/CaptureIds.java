package dev.servicescope.internal.web.library;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Ids are 16 hex digits of a SHA-256. They are the only part of a request that ever becomes a path. */
final class CaptureIds {
    static final int LENGTH = 16;
    private static final Pattern ID = Pattern.compile("[0-9a-f]{16}");

    private CaptureIds() {}

    static boolean isValid(String id) {
        return ID.matcher(id).matches();
    }

    static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    static void add(MessageDigest digest, String text) {
        digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
    }

    static String of(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest(), 0, LENGTH / 2);
    }
}
