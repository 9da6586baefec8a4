package dev.servicescope.internal.web.server;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.web.library.LibraryException;
import dev.servicescope.internal.web.search.TimeLimit;
import dev.servicescope.internal.web.search.query.QueryException;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.function.Consumer;

/** Answers every failure as {@code {"error": "one line"}}, and tells the operator of those that are the server's. */
record Failures(Consumer<String> warn) {
    void answer(Throwable failure, Context http) {
        HttpStatus status = statusOf(failure);
        String message = status.getCode() < 500 ? String.valueOf(failure.getMessage()) : fault(failure);
        if (status.getCode() >= 500) {
            warn.accept(http.method().name() + " " + http.path() + ": " + message);
        }
        new Call(http.status(status)).reply(json -> {
            json.writeStringField("error", message);
            if (failure instanceof QueryException bad) {
                json.writeNumberField("start", bad.start());
                json.writeNumberField("end", bad.end());
            }
        });
    }

    private static String fault(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; allow more with, for example, SERVICESCOPE_OPTS=-Xmx8g";
        }
        return failure instanceof IOException
                ? "reading or writing failed: " + failure.getMessage()
                : "internal fault: " + failure;
    }

    private static HttpStatus statusOf(Throwable failure) {
        if (failure instanceof ApiException refused) {
            return refused.status();
        }
        if (failure instanceof HttpResponseException unrouted) {
            return HttpStatus.forStatus(unrouted.getStatus());
        }
        if (failure instanceof LibraryException refused) {
            return switch (refused.reason()) {
                case NOT_FOUND -> HttpStatus.NOT_FOUND;
                case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
                case REFUSED -> HttpStatus.BAD_REQUEST;
                case UNWRITABLE -> HttpStatus.CONFLICT;
            };
        }
        if (failure instanceof QueryException || failure instanceof java.io.EOFException) {
            return HttpStatus.BAD_REQUEST;
        }
        if (failure instanceof UnusableInputException || failure instanceof TimeLimit.ExceededException) {
            return HttpStatus.UNPROCESSABLE_CONTENT;
        }
        return HttpStatus.INTERNAL_SERVER_ERROR;
    }
}
