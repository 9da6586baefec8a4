package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.library.CaptureInfo;
import dev.servicescope.internal.web.library.Catalog;
import dev.servicescope.internal.web.library.OpenCapture;
import dev.servicescope.internal.web.library.Upload;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Lists, adds and deletes captures. */
record LibraryRoutes(Catalog catalog, long uploadLimit) {
    void list(Call call) throws IOException {
        List<CaptureInfo> captures = catalog.list();
        call.reply(json -> {
            json.writeNumberField("uploadLimit", uploadLimit);
            Json.text(
                    json,
                    "opensWith",
                    catalog.shown()
                            .filter(shown ->
                                    captures.stream().anyMatch(info -> info.id().equals(shown.id())))
                            .map(CaptureInfo::id)
                            .orElse(null));
            Json.list(json, "captures", captures, (out, info) -> {
                out.writeStartObject();
                infoFields(out, info);
                out.writeEndObject();
            });
        });
    }

    void add(Call call) throws IOException {
        if (call.http().req().getContentLengthLong() > uploadLimit) {
            throw Upload.tooLarge(uploadLimit);
        }
        if (call.http().isMultipart()) {
            throw ApiException.badRequest("send the file itself as the body, as 'curl --data-binary @FILE' does");
        }
        Upload upload = new Upload(parts(call), call.http().req().getInputStream());
        try (OpenCapture added = call.has("onto")
                ? catalog.addOnto(call.text("onto"), upload, uploadLimit)
                : catalog.add(upload, uploadLimit)) {
            call.http()
                    .status(HttpStatus.CREATED)
                    .header("Location", "/api/captures/" + added.info().id());
            call.reply(json -> infoFields(json, added.info()));
        }
    }

    private static List<Upload.Part> parts(Call call) {
        List<String> names = call.http().queryParams("name");
        List<String> sizes = call.http().queryParams("size");
        if (names.isEmpty() || sizes.size() > names.size() || sizes.size() < names.size() - 1) {
            throw ApiException.badRequest("give each file a 'name', and each but the last a 'size'");
        }
        List<Upload.Part> parts = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Long size = i < sizes.size() ? Call.number("size", sizes.get(i)) : null;
            if (size != null && size < 0) {
                throw ApiException.badRequest("'size' cannot be negative");
            }
            parts.add(new Upload.Part(names.get(i), size));
        }
        return parts;
    }

    void summary(Call call) {
        String id = call.http().pathParam("id");
        call.http()
                .contentType("application/json")
                .result(call.flag("redact") ? redactedSummary(id) : catalog.summary(id));
    }

    private String redactedSummary(String id) {
        try (OpenCapture capture = catalog.open(id)) {
            return capture.redactedSummary();
        }
    }

    void delete(Call call) throws IOException {
        catalog.delete(call.http().pathParam("id"));
        call.http().status(HttpStatus.NO_CONTENT);
    }

    static void infoFields(JsonGenerator json, CaptureInfo info) throws IOException {
        json.writeStringField("id", info.id());
        Json.text(json, "added", info.added());
        json.writeBooleanField("stored", info.stored());
        Json.list(json, "files", info.files(), (out, file) -> {
            out.writeStartObject();
            out.writeStringField("name", file.name());
            out.writeNumberField("bytes", file.bytes());
            out.writeEndObject();
        });
    }
}
