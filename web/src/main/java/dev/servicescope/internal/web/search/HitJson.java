package dev.servicescope.internal.web.search;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.search.corpus.Fields;
import dev.servicescope.internal.web.search.corpus.LineEntry;
import java.io.IOException;

/** A line, as {@code search --json} and the API write it. */
public final class HitJson {
    private HitJson() {}

    /** The fields alone, for a caller that adds its own to the object. */
    public static void lineFields(JsonGenerator json, LineEntry entry) throws IOException {
        Line line = entry.line();
        Fields fields = entry.fields();
        json.writeStringField("source", line.quote().source());
        Json.number(json, "line", line.quote().line());
        json.writeNumberField("row", line.quote().row());
        json.writeStringField("text", line.quote().text());
        Json.time(json, "time", line.header() == null ? null : line.time());
        Json.id(json, "level", fields.level());
        Json.text(json, "tag", fields.tag());
        Json.number(json, "pid", fields.pid() == LogHeader.UNKNOWN ? null : fields.pid());
        Json.number(json, "tid", fields.tid() == LogHeader.UNKNOWN ? null : fields.tid());
        Json.text(json, "process", fields.process());
        Json.text(json, "section", fields.section());
    }
}
