package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.history.Deadline;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A missed deadline, as an ANR's reason or a crash's message names it.
 *
 * @param service has no parts on API 26 and 27, whose startForeground message names none
 */
record NamedFailure(
        Deadline.Type type, ServiceName service, @Nullable Long waitedMs) {
    private static final Pattern EXECUTING =
            Pattern.compile("^[Ee]xecuting service ([^\\s,]+)(?:, waited (\\d{1,12}) ?ms)?");
    private static final Pattern RECORD = Pattern.compile("ServiceRecord\\{(\\p{XDigit}+) (?:u(\\d{1,6}) )?([^\\s}]+)");

    static @Nullable NamedFailure in(Evidence evidence) {
        if (evidence instanceof AnrReport report && report.reason() != null) {
            return in(report.reason());
        }
        if (evidence instanceof ThrownException thrown && !thrown.chain().isEmpty()) {
            NamedFailure named = in(thrown.chain().get(0).message());
            return named != null && named.type == Deadline.Type.START_FOREGROUND ? named : null;
        }
        return null;
    }

    /** An ANR's reason names no user, where each user has a record of its own. */
    NamedFailure forUser(@Nullable Integer user) {
        return service.user() != null || service.component() == null
                ? this
                : new NamedFailure(type, service.withUser(user), waitedMs);
    }

    private static @Nullable NamedFailure in(String text) {
        if (text.contains("did not then call Service.startForeground")) {
            Matcher record = RECORD.matcher(text);
            ServiceName name = record.find()
                    ? new ServiceName(
                            Component.parse(record.group(3)),
                            null,
                            record.group(1),
                            record.group(2) == null ? null : Integer.valueOf(record.group(2)))
                    : ServiceName.of(null);
            return new NamedFailure(Deadline.Type.START_FOREGROUND, name, null);
        }
        Matcher executing = EXECUTING.matcher(text.strip());
        Component component = executing.find() ? Component.parse(executing.group(1)) : null;
        if (component == null) {
            return null;
        }
        Long waited = executing.group(2) == null ? null : Long.valueOf(executing.group(2));
        return new NamedFailure(Deadline.Type.EXECUTION, ServiceName.of(component), waited);
    }
}
