package dev.servicescope.internal.cli;

import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that name causes. */
final class DiagnosisOptions {
    @Option(names = "--package", paramLabel = "NAME", description = "Keep only the findings of this app.")
    private @Nullable String packageName;

    @Option(names = "--mapping", paramLabel = "FILE", description = "Retrace stacks with this R8 or ProGuard mapping.")
    private @Nullable Path mapping;

    Diagnosis.Options read() {
        return new Diagnosis.Options(
                packageName,
                mapping == null ? List.of() : UserFile.text(mapping).lines().toList());
    }
}
