package dev.servicescope.internal.parser.app;

import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks for signs that an app is not the build that wrote a capture. */
public final class OtherBuild {
    /** A longer log is not searched for a version, which would cost more than all the rest. */
    private static final int MOST_LINES = 20_000;
    /** How far below the line with the package's name its version can stand. */
    private static final int NEARBY = 20;

    // Package: com.shop v260 (2.6.0)  |  versionCode=260 minSdk=24  |  # Version: 2.6.0 (260)
    private static final Pattern VERSION_CODE =
            Pattern.compile("(?:^Package: \\S+ v|^versionCode[=:] ?|^# Version: .*\\()(\\d{1,10})\\b");

    private OtherBuild() {}

    /** Warnings for the user. */
    public static List<String> signs(App app, List<Source> sources, List<Evidence> evidence) {
        AppManifest manifest = app.mergedManifest();
        if (manifest == null) {
            return List.of();
        }
        Set<String> failed = failedPackages(evidence);
        if (!failed.isEmpty() && !failed.contains(manifest.packageName())) {
            return List.of(app.name() + ": this is " + manifest.packageName() + ", but the capture's failures are in "
                    + failed.stream().limit(3).collect(Collectors.joining(", ")));
        }
        Set<String> versions = new TreeSet<>();
        sources.forEach(source -> addVersions(source, manifest.packageName(), versions));
        return manifest.versionCode() == null
                        || versions.isEmpty()
                        || versions.contains(manifest.versionCode().toString())
                ? List.of()
                : List.of(app.name() + ": this is version code " + manifest.versionCode() + ", but the capture shows "
                        + String.join(", ", versions) + "; the code and its lines may differ");
    }

    private static Set<String> failedPackages(List<Evidence> evidence) {
        Set<String> packages = new LinkedHashSet<>();
        for (Evidence each : evidence) {
            if (each instanceof ThrownException thrown) {
                add(thrown.process(), thrown.statement().component(), packages);
            } else if (each instanceof AnrReport anr) {
                add(anr.process(), anr.statement().component(), packages);
            }
        }
        return packages;
    }

    private static void add(@Nullable String process, @Nullable Component component, Set<String> packages) {
        if (component != null) {
            packages.add(component.packageName());
        }
        if (process != null) {
            packages.add(process.split(":", -1)[0]);
        }
    }

    private static void addVersions(Source source, String packageName, Set<String> versions) {
        if (source.lineCount() > MOST_LINES && !source.format().equals("bugreport")) {
            return;
        }
        List<String> headings = List.of(
                "Package: " + packageName + " ",
                "Package [" + packageName + "]",
                "# Application: " + packageName + " ");
        int until = -1;
        for (int row = 0; row < source.lineCount(); row++) {
            String line = source.text(row).strip() + " ";
            if (line.startsWith("Package") || line.startsWith("# Application")) {
                until = headings.stream().anyMatch(line::startsWith) ? row + NEARBY : -1;
            }
            Matcher version = row <= until ? VERSION_CODE.matcher(line) : null;
            if (version != null && version.find()) {
                versions.add(version.group(1));
            }
        }
    }
}
