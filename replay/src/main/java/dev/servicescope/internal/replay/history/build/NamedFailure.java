package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.parser.wording.Statement;
import dev.servicescope.internal.replay.history.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * A missed deadline, as an ANR's reason or a crash's message names it.
 *
 * @param service has no parts on API 26 and 27, whose startForeground message names none
 */
record NamedFailure(
        Deadline.Type type, ServiceName service, @Nullable Long waitedMs) {

    static @Nullable NamedFailure in(Evidence evidence) {
        Statement said = evidence instanceof AnrReport report
                ? report.statement()
                : evidence instanceof ThrownException thrown ? thrown.statement() : Statement.NONE;
        boolean executing = said.problem() == Problem.EXECUTING_SERVICE && said.component() != null;
        if (!executing && said.problem() != Problem.NO_START_FOREGROUND) {
            return null;
        }
        return new NamedFailure(
                executing ? Deadline.Type.EXECUTION : Deadline.Type.START_FOREGROUND,
                new ServiceName(said.component(), null, said.record(), said.user()),
                said.waitedMs());
    }

    /** An ANR's reason names no user, where each user has a record of its own. */
    NamedFailure forUser(@Nullable Integer user) {
        return service.user() != null || service.component() == null
                ? this
                : new NamedFailure(type, service.withUser(user), waitedMs);
    }
}
