package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.redaction.Redactor;
import dev.servicescope.internal.web.library.OpenCapture;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * One request of the API: its checked parameters and its JSON answer.
 *
 * @param mask what all text of the answer passes through
 */
record Call(Context http, UnaryOperator<String> mask) {
    private static final JsonFactory JSON = new JsonFactory();
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}");

    /** Writes the fields of one object. */
    interface Body {
        void write(JsonGenerator json) throws IOException;
    }

    Call(Context http) {
        this(http, "true".equals(http.queryParam("redact")) ? new Redactor() : UnaryOperator.identity());
    }

    /** With {@code redact=true}, the answer is masked by what this capture declares too. */
    Call about(OpenCapture capture) {
        return flag("redact") ? new Call(http, capture.redactor()) : this;
    }

    String text(String name) {
        return Objects.requireNonNullElse(http.queryParam(name), "");
    }

    boolean has(String name) {
        return !text(name).isEmpty();
    }

    long number(String name) {
        return number(name, text(name));
    }

    static long number(String name, String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw ApiException.badRequest("'" + name + "' takes a whole number");
        }
        return Long.parseLong(text);
    }

    int between(String name, int least, int most) {
        long value = number(name);
        if (value < least || value > most) {
            throw ApiException.badRequest("'" + name + "' takes a number from " + least + " to " + most);
        }
        return (int) value;
    }

    int count(String name, int otherwise, int most) {
        return has(name) ? between(name, 0, most) : otherwise;
    }

    /** A path parameter that numbers one of {@code size} things from 0. */
    int pathIndex(String name, int size, String thing) {
        long index = number(name, http.pathParam(name));
        if (index < 0 || index >= size) {
            throw ApiException.notFound("no " + thing + " has that number: there are " + size + ", numbered from 0");
        }
        return (int) index;
    }

    boolean flag(String name) {
        return choice(name, "false", "true").equals("true");
    }

    /** The first choice is the default. */
    String choice(String name, String... choices) {
        if (has(name) && !List.of(choices).contains(text(name))) {
            throw ApiException.badRequest("'" + name + "' takes " + String.join(" or ", choices));
        }
        return has(name) ? text(name) : choices[0];
    }

    /** The answer is complete before its first byte is sent, so that a failure still gets its own status. */
    void reply(Body body) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = Json.masking(JSON.createGenerator(bytes), mask)) {
            json.writeStartObject();
            body.write(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        http.contentType("application/json").result(bytes.toByteArray());
    }
}
