package dev.servicescope.internal.replay.diagnosis.incident;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.finding.Kind;
import org.jspecify.annotations.Nullable;

/** One report of an incident, in the terms by which reports are matched. */
public record IncidentReport(
        Evidence evidence,
        Channel channel,
        Statement statement,
        @Nullable String process,
        @Nullable Integer pid) {
    private static final int EXIT_CRASH = 4;
    private static final int EXIT_ANR = 6;

    /** Null for evidence that reports no incident. */
    static @Nullable IncidentReport of(Evidence evidence, Mapping mapping) {
        if (evidence instanceof AnrReport anr) {
            return named(anr, channelOf(anr), Statement.ofReason(anr.reason()), anr.process(), anr.pid());
        } else if (evidence instanceof ThrownException thrown) {
            Statement statement = ExceptionKinds.statementOf(thrown, mapping);
            return thrown.form() == ThrownException.Form.LOGGED && !ExceptionKinds.isCaught(thrown, statement)
                    ? null
                    : named(thrown, channelOf(thrown), statement, thrown.process(), thrown.pid());
        } else if (evidence instanceof ServiceEvidence line) {
            return ofServiceLine(line);
        } else if (evidence instanceof ProcessEvidence.Killed kill
                && kill.reason().startsWith("bg anr")) {
            return new IncidentReport(
                    kill, Channel.ANR_KILL, Statement.ofReason(kill.reason()), kill.process(), kill.pid());
        } else if (evidence instanceof ProcessEvidence.Exited exit && exit.reason() == EXIT_ANR) {
            return new IncidentReport(
                    exit, Channel.ANR_EXIT, Statement.ofReason(exit.description()), exit.process(), exit.pid());
        } else if (evidence instanceof ProcessEvidence.Exited exit && exit.reason() == EXIT_CRASH) {
            return new IncidentReport(exit, Channel.CRASH_EXIT, Statement.NONE, exit.process(), exit.pid());
        } else if (evidence instanceof TraceEvidence.Call call && call.api() == TraceEvidence.Api.FOREGROUND_TIMEOUT) {
            return ofService(call, Channel.TIMEOUT, Kind.FGS_NOT_STARTED, ServiceName.of(call.component()));
        }
        return null;
    }

    private static IncidentReport named(
            Evidence evidence, Channel channel, Statement statement, @Nullable String process, @Nullable Integer pid) {
        boolean namesItself = statement.kind() == Kind.ANR_STARTUP || statement.kind() == Kind.FGS_TYPE;
        return new IncidentReport(
                evidence,
                channel,
                statement,
                process == null && namesItself ? statement.process() : process,
                pid != null && pid > 0 ? pid : namesItself ? statement.pid() : null);
    }

    private static @Nullable IncidentReport ofServiceLine(ServiceEvidence line) {
        if (line instanceof ServiceEvidence.Noted noted) {
            return switch (noted.note()) {
                case EXECUTION_TIMEOUT -> ofService(line, Channel.TIMEOUT, Kind.ANR_SERVICE, line.service());
                case BROUGHT_DOWN_BEFORE_FOREGROUND ->
                    ofService(line, Channel.BROUGHT_DOWN, Kind.FGS_NOT_STARTED, line.service());
                case SHORT_SERVICE_ANR, TIME_LIMIT_CRASH ->
                    ofService(line, Channel.TIMEOUT, Kind.FGS_TIMEOUT, line.service());
                default -> null;
            };
        }
        if (line instanceof ServiceEvidence.Refused refused) {
            return switch (refused.refusal()) {
                case BACKGROUND_START -> ofService(line, Channel.REFUSAL, Kind.BACKGROUND_START_DENIED, line.service());
                case FOREGROUND_NOT_ALLOWED -> ofService(line, Channel.REFUSAL, Kind.FGS_NOT_ALLOWED, line.service());
                default -> null;
            };
        }
        return null;
    }

    private static IncidentReport ofService(Evidence evidence, Channel channel, Kind kind, ServiceName service) {
        return new IncidentReport(evidence, channel, Statement.of(kind, service), null, null);
    }

    private static Channel channelOf(AnrReport anr) {
        return switch (anr.form()) {
            case EVENT -> Channel.ANR_EVENT;
            case BLOCK -> Channel.ANR_BLOCK;
            case TRACE_FILE -> Channel.ANR_FILE;
            case DROPBOX -> Channel.ANR_DROPBOX;
            case PASTED -> Channel.ANR_PASTED;
            case PERFETTO -> Channel.ANR_COUNTER;
            case SKIPPED -> Channel.ANR_SKIPPED;
        };
    }

    private static Channel channelOf(ThrownException thrown) {
        return switch (thrown.form()) {
            case FATAL -> Channel.CRASH;
            case EVENT -> Channel.CRASH_EVENT;
            case DROPBOX -> Channel.CRASH_DROPBOX;
            case PASTED -> Channel.CRASH_PASTED;
            case LOGGED -> Channel.LOGGED;
        };
    }

    public Moment time() {
        return evidence.time();
    }

    /** The line that says most: an ANR's reason, else the report's first line. */
    public Quote quote() {
        Quote reason = evidence instanceof AnrReport anr ? anr.reasonQuote() : null;
        return reason != null ? reason : evidence.quote();
    }

    @Nullable
    String errorId() {
        return evidence instanceof AnrReport anr ? anr.errorId() : null;
    }

    @Nullable
    StackSnapshot stacks() {
        return evidence instanceof AnrReport anr ? anr.stacks() : null;
    }
}
