package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.ranking.FindingGroup;
import dev.servicescope.internal.replay.ranking.Ranking;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;

/** The field {@code ranking}: the order of the reports, as indexes into {@code findings}, which stays in time order. */
public final class RankingJson {
    private RankingJson() {}

    public static void write(JsonGenerator json, Analysis analysis) throws IOException {
        write(json, analysis.findings(), analysis.ranking());
    }

    static void write(JsonGenerator json, List<Finding> findings, Ranking ranking) throws IOException {
        IdentityHashMap<Finding, Integer> indexes = new IdentityHashMap<>();
        findings.forEach(finding -> indexes.put(finding, indexes.size()));
        json.writeArrayFieldStart("ranking");
        groups(json, ranking.shown(), false, indexes);
        groups(json, ranking.folded(), true, indexes);
        json.writeEndArray();
    }

    private static void groups(
            JsonGenerator json, List<FindingGroup> groups, boolean folded, IdentityHashMap<Finding, Integer> indexes)
            throws IOException {
        for (FindingGroup group : groups) {
            json.writeStartObject();
            json.writeStringField("fingerprint", group.example().fingerprint());
            Json.number(json, "finding", indexes.get(group.example()));
            json.writeNumberField("count", group.repeats().size());
            Json.text(json, "app", group.app());
            json.writeBooleanField("folded", folded);
            json.writeEndObject();
        }
    }
}
