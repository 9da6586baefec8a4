package dev.servicescope.internal.web.server;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other sites, other machines and, with a token, other users away from the captures.
 *
 * @param token required of every request; null for a server that only answers to the names of loopback
 */
record Guard(@Nullable String token) {
    private static final Pattern LOOPBACK =
            Pattern.compile("(?:localhost|127(?:\\.\\d{1,3}){3}|\\[::1])(?::\\d{1,5})?", Pattern.CASE_INSENSITIVE);
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    void check(Context http) {
        http.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "no-referrer")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Cross-Origin-Opener-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        String host = Objects.requireNonNullElse(http.header("Host"), "");
        // A site can point its own name at 127.0.0.1, but cannot make the browser send another Host.
        if (token == null && !LOOPBACK.matcher(host).matches()) {
            throw new ApiException(HttpStatus.FORBIDDEN, "this server answers only to localhost");
        }
        if (comesFromAnotherSite(http, host)) {
            throw new ApiException(HttpStatus.FORBIDDEN, "requests from other sites are refused");
        }
        if (token != null) {
            checkToken(http, token);
        }
    }

    /** A link from a ticket may open the page; nothing else from another site is answered. */
    private static boolean comesFromAnotherSite(Context http, String host) {
        String origin = http.header("Origin");
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            return true;
        }
        String site = http.header("Sec-Fetch-Site");
        return site != null && site.endsWith("-site") && !http.path().equals("/");
    }

    private static void checkToken(Context http, String token) {
        // Browsers share cookies between the ports of a host.
        String cookie = "servicescope-" + http.req().getLocalPort();
        if (http.path().equals("/") && same(token, http.queryParam("token"))) {
            http.header("Set-Cookie", cookie + "=" + token + "; Path=/; HttpOnly; SameSite=Lax");
        } else if (!same(token, http.cookie(cookie)) && !same("Bearer " + token, http.header("Authorization"))) {
            http.header("WWW-Authenticate", "Bearer");
            throw new ApiException(
                    HttpStatus.UNAUTHORIZED, "a token is needed; open the address that 'servicescope serve' printed");
        }
    }

    private static boolean same(String secret, @Nullable String given) {
        return given != null
                && MessageDigest.isEqual(
                        secret.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
    }
}
