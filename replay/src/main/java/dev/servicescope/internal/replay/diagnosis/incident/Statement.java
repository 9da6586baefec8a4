package dev.servicescope.internal.replay.diagnosis.incident;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the system's own words say of an incident: an ANR's reason, or an exception's message.
 *
 * @param kind null when the words do not tell
 * @param record the ServiceRecord's id
 */
public record Statement(
        @Nullable Kind kind,
        @Nullable Component component,
        @Nullable String record,
        String text) {
    static final Statement NONE = new Statement(null, null, null, "");

    private static final Pattern COMPONENT =
            Pattern.compile("(?<![\\w./$])([a-zA-Z][\\w.]*+)/((?:\\.|[a-zA-Z]\\w*+\\.)[\\w.$]*[\\w$])");
    private static final Pattern RECORD = Pattern.compile("ServiceRecord\\{(\\p{XDigit}++) ");
    private static final Pattern WAITED = Pattern.compile("[Ww]aited (\\d{1,9})(?:\\.\\d+)? ?ms");
    private static final Pattern PROCESS = Pattern.compile("ProcessRecord\\{\\p{XDigit}++ (\\d{1,7}):([^/\\s]++)/");

    private static final List<Map.Entry<String, Kind>> REASONS = List.of(
            Map.entry("did not then call", Kind.FGS_NOT_STARTED),
            Map.entry("did not stop within", Kind.FGS_TIMEOUT),
            Map.entry("executing service", Kind.ANR_SERVICE),
            Map.entry("input dispatching timed out", Kind.ANR_INPUT),
            Map.entry("keydispatchingtimedout", Kind.ANR_INPUT),
            Map.entry("input event dispatching timed out", Kind.ANR_INPUT),
            Map.entry("does not have a focused window", Kind.ANR_INPUT),
            Map.entry("broadcast of intent", Kind.ANR_BROADCAST),
            Map.entry("contentprovider not responding", Kind.ANR_PROVIDER),
            Map.entry("no response to onst", Kind.ANR_JOB),
            Map.entry("timed out while trying to bind", Kind.ANR_JOB),
            Map.entry("required notification not provided", Kind.ANR_JOB),
            Map.entry("failed to complete startup", Kind.ANR_STARTUP),
            Map.entry("app requested:", Kind.ANR_OTHER));

    static Statement ofReason(@Nullable String reason) {
        if (reason == null) {
            return NONE;
        }
        String lowerCase = reason.toLowerCase(Locale.ROOT);
        return REASONS.stream()
                .filter(known -> lowerCase.contains(known.getKey()))
                .findFirst()
                .map(known -> of(known.getValue(), reason))
                .orElseGet(() -> new Statement(null, null, null, reason));
    }

    static Statement of(Kind kind, String text) {
        // An intent's action, type or data can look like a component too.
        int named = text.indexOf("cmp=");
        Matcher name = COMPONENT.matcher(text);
        boolean found = (named >= 0 || !text.contains("Intent {")) && name.find(Math.max(0, named));
        Matcher record = RECORD.matcher(text);
        return new Statement(
                kind, found ? Component.parse(name.group()) : null, record.find() ? record.group(1) : null, text);
    }

    static Statement of(Kind kind, ServiceName service) {
        return new Statement(kind, service.component(), service.record(), "");
    }

    /** How long the system says that it waited. */
    public @Nullable Long waitedMs() {
        Matcher waited = WAITED.matcher(text);
        return waited.find() ? Long.valueOf(waited.group(1)) : null;
    }

    @Nullable
    String process() {
        Matcher process = PROCESS.matcher(text);
        return process.find() ? process.group(2) : null;
    }

    @Nullable
    Integer pid() {
        Matcher process = PROCESS.matcher(text);
        return process.find() ? Integer.valueOf(process.group(1)) : null;
    }
}
