package dev.servicescope.internal.web.library;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.ranking.FindingGroup;
import dev.servicescope.internal.report.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * What the library page says of each stored capture, kept beside it as JSON so that listing analyses nothing twice. It
 * is a cache: another build writes its own, and a library that cannot be written does without.
 */
record Summaries(String stamp) {
    private static final String PREFIX = "summary-";

    /** The findings depend on the options too, unlike an index. */
    static String stamp(ReadOptions read, Diagnosis.Options diagnosis) {
        MessageDigest digest = CaptureIds.digest();
        CaptureIds.add(digest, IndexCache.stamp(read) + " " + diagnosis.hashCode());
        return CaptureIds.of(digest);
    }

    static String of(Analysis analysis) {
        return Json.toText(analysis, Summaries::write);
    }

    static void write(JsonGenerator json, Analysis analysis) throws IOException {
        Capture capture = analysis.capture();
        String build = capture.device().fingerprint();
        List<FindingGroup> groups = analysis.ranking().all();
        json.writeStartObject();
        // A fingerprint begins with brand/product/.
        Json.text(json, "device", build == null ? null : build.replaceFirst("^([^/]+)/([^/]+)/.*", "$1 $2"));
        Json.number(json, "apiLevel", capture.device().apiLevel());
        Json.time(json, "start", capture.clock().start());
        json.writeNumberField("warnings", capture.warnings().size());
        json.writeNumberField("otherFailures", analysis.otherFailures().size());
        json.writeObjectFieldStart("findings");
        for (Finding.Severity severity : Finding.Severity.values()) {
            json.writeNumberField(
                    Ids.of(severity),
                    analysis.findings().stream()
                            .filter(finding -> finding.severity() == severity)
                            .count());
        }
        json.writeEndObject();
        if (groups.isEmpty()) {
            json.writeNullField("first");
        } else {
            json.writeObjectFieldStart("first");
            Json.id(json, "severity", groups.get(0).example().severity());
            json.writeStringField("title", groups.get(0).example().title());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    Optional<String> find(CaptureInfo info) {
        try {
            return info.stored() ? Optional.of(Files.readString(fileOf(info))) : Optional.empty();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    void keep(CaptureInfo info, String summary, Library library) {
        Path file = fileOf(info);
        try (StagedFolder staged = library.newStagedFolder()) {
            for (Path other : Staging.children(Objects.requireNonNull(file.getParent()))) {
                if (String.valueOf(other.getFileName()).startsWith(PREFIX)) {
                    Files.deleteIfExists(other);
                }
            }
            Staging.writeDurably(staged.path().resolve(PREFIX), summary);
            Files.move(staged.path().resolve(PREFIX), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | LibraryException readOnlyOrDeleted) {
            // The capture is analysed again when it is next listed.
        }
    }

    private Path fileOf(CaptureInfo info) {
        return info.files().get(0).path().resolveSibling(PREFIX + stamp + ".json");
    }
}
