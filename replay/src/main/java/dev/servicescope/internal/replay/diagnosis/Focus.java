package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ServiceLife;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether a capture is about one app. Devices stop services and fail to find them all day, which matters only then. */
final class Focus {
    private static final int SHORT_EXCERPT = 300;
    private static final int LONGEST_EXCERPT = 20_000;

    private final DiagnosisContext context;
    private final @Nullable String chosenApp;
    private final long lineCount;
    private final List<String> lines = new ArrayList<>();
    private final Map<String, Integer> mentions = new HashMap<>();

    /** @param chosenApp the package that the user named, if any */
    Focus(DiagnosisContext context, @Nullable String chosenApp) {
        this.context = context;
        this.chosenApp = chosenApp;
        lineCount = context.capture().sources().stream()
                .mapToLong(Source::lineCount)
                .sum();
    }

    /** @param app null where the line names none */
    Finding.Severity severityFor(@Nullable String app) {
        return isOn(app) ? Finding.Severity.WARNING : Finding.Severity.INFO;
    }

    /** With a chosen app, the findings of all others are left out anyway. */
    boolean isOn(@Nullable String app) {
        return chosenApp != null || isExcerptAbout(app);
    }

    /** A good share of the lines name the app, and more than name any other. */
    private boolean isExcerptAbout(@Nullable String app) {
        if (app == null) {
            return lineCount <= SHORT_EXCERPT / 10 && knownApps().count() <= 1;
        }
        if (lineCount > LONGEST_EXCERPT) {
            return false;
        }
        int own = mentionsOf(app);
        return own * (lineCount <= SHORT_EXCERPT ? 30L : 5L) >= lineCount
                && knownApps()
                        .allMatch(other -> other.startsWith(app) || app.startsWith(other) || mentionsOf(other) < own);
    }

    private Stream<String> knownApps() {
        History history = context.history();
        return Stream.concat(
                        history.processes().stream().map(life -> ShortNames.packageOf(life.name())),
                        history.services().stream()
                                .map(ServiceLife::component)
                                .filter(Objects::nonNull)
                                .map(Component::packageName))
                .filter(name -> name != null && name.contains("."))
                .distinct();
    }

    private int mentionsOf(String app) {
        if (lines.isEmpty()) {
            for (Source source : context.capture().sources()) {
                for (int row = 0; row < source.lineCount(); row++) {
                    lines.add(source.text(row));
                }
            }
        }
        return mentions.computeIfAbsent(app, name ->
                (int) lines.stream().filter(line -> line.contains(name)).count());
    }
}
