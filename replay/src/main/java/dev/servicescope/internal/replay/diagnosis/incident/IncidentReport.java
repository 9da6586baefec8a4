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
import dev.servicescope.internal.parser.wording.FailureWordings;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.parser.wording.Statement;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.finding.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One report of an incident, in the terms by which reports are matched.
 *
 * @param kind null when this report does not tell
 */
public record IncidentReport(
        Evidence evidence,
        Channel channel,
        @Nullable Kind kind,
        Statement statement,
        @Nullable String process,
        @Nullable Integer pid) {
    private static final int EXIT_CRASH = 4;
    private static final int EXIT_NATIVE_CRASH = 5;
    private static final int EXIT_ANR = 6;

    /** Null for evidence that reports no incident. */
    static @Nullable IncidentReport of(Evidence evidence, Mapping mapping) {
        if (evidence instanceof AnrReport anr) {
            return stated(anr, channelOf(anr), anr.statement(), anr.process(), anr.pid());
        } else if (evidence instanceof ThrownException thrown) {
            return ofException(thrown, mapping);
        } else if (evidence instanceof ServiceEvidence line) {
            return ofServiceLine(line);
        } else if (evidence instanceof ProcessEvidence.Killed kill) {
            Statement anr = kill.anr();
            return anr == null ? null : stated(kill, Channel.ANR_KILL, anr, kill.process(), kill.pid());
        } else if (evidence instanceof ProcessEvidence.Exited exit && exit.reason() == EXIT_ANR) {
            return stated(
                    exit, Channel.ANR_EXIT, FailureWordings.inReason(exit.description()), exit.process(), exit.pid());
        } else if (evidence instanceof ProcessEvidence.Exited exit
                && (exit.reason() == EXIT_CRASH || exit.reason() == EXIT_NATIVE_CRASH)) {
            return stated(exit, Channel.CRASH_EXIT, Statement.NONE, exit.process(), exit.pid());
        } else if (evidence instanceof TraceEvidence.Call call && call.api() == TraceEvidence.Api.FOREGROUND_TIMEOUT) {
            return ofService(call, Channel.TIMEOUT, Problem.NO_START_FOREGROUND, ServiceName.of(call.component()));
        }
        return null;
    }

    private static @Nullable IncidentReport ofException(ThrownException thrown, Mapping mapping) {
        IncidentReport report = stated(thrown, channelOf(thrown), thrown.statement(), thrown.process(), thrown.pid());
        if (thrown.form() == ThrownException.Form.LOGGED && !thrown.leftCallback()) {
            return wasCaught(thrown) ? report : null;
        }
        return report.kind == null && ServiceCall.ofCrash(thrown, mapping) != null
                ? new IncidentReport(
                        thrown, report.channel, Kind.SERVICE_CRASH, report.statement, report.process, report.pid)
                : report;
    }

    /** Without a stack, a logged exception may be a mere mention. */
    private static boolean wasCaught(ThrownException logged) {
        Problem problem = logged.statement().problem();
        return problem != null
                && Kinds.of(problem) != Kind.SERVICE_CRASH
                && (logged.chain().stream().anyMatch(link -> !link.frames().isEmpty())
                        || (problem.catchable() && logged.statement().detailed()));
    }

    private static IncidentReport stated(
            Evidence evidence, Channel channel, Statement statement, @Nullable String process, @Nullable Integer pid) {
        Kind kind = statement.problem() == null ? null : Kinds.of(statement.problem());
        boolean namesItself = kind == Kind.ANR_STARTUP || kind == Kind.FGS_TYPE;
        return new IncidentReport(
                evidence,
                channel,
                kind,
                statement,
                process == null && namesItself ? statement.process() : process,
                pid != null && pid > 0 ? pid : namesItself ? statement.pid() : null);
    }

    private static @Nullable IncidentReport ofServiceLine(ServiceEvidence line) {
        if (line instanceof ServiceEvidence.Noted noted) {
            return switch (noted.note()) {
                case EXECUTION_TIMEOUT -> ofService(line, Channel.TIMEOUT, Problem.EXECUTING_SERVICE, line.service());
                case BROUGHT_DOWN_BEFORE_FOREGROUND ->
                    ofService(line, Channel.BROUGHT_DOWN, Problem.NO_START_FOREGROUND, line.service());
                case SHORT_SERVICE_ANR ->
                    ofService(line, Channel.TIMEOUT, Problem.SHORT_SERVICE_OVERRUN, line.service());
                case TIME_LIMIT_CRASH -> ofService(line, Channel.TIMEOUT, Problem.TIME_LIMIT_OVERRUN, line.service());
                default -> null;
            };
        }
        if (line instanceof ServiceEvidence.Refused refused
                && refused.statement().problem() != null) {
            return stated(line, Channel.REFUSAL, refused.statement(), null, null);
        }
        if (line instanceof ServiceEvidence.StoppedIdle) {
            return ofService(line, Channel.STOPPED, Problem.STOPPED_IDLE, line.service());
        }
        return null;
    }

    private static IncidentReport ofService(Evidence evidence, Channel channel, Problem problem, ServiceName service) {
        return stated(evidence, channel, new Statement(problem, service.component(), service.record(), ""), null, null);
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

    boolean nativeCrash() {
        return evidence instanceof ThrownException thrown
                ? thrown.nativeCrash()
                : evidence instanceof ProcessEvidence.Exited exit && exit.reason() == EXIT_NATIVE_CRASH;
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
