package dev.servicescope.internal.replay.diagnosis.incident;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.parser.wording.Statement;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The reports of one incident, with the one that dates it best first. */
public final class Incident {
    /** Copies beyond these add nothing, and would slow every comparison. */
    private static final int MOST_REPORTS = 40;

    private final List<IncidentReport> reports = new ArrayList<>();

    Incident(IncidentReport first) {
        reports.add(first);
    }

    void add(IncidentReport report) {
        if (reports.size() < MOST_REPORTS) {
            reports.add(report);
            reports.sort(
                    Comparator.comparing((IncidentReport each) -> !each.time().timed())
                            .thenComparing(IncidentReport::channel));
        }
    }

    public List<IncidentReport> reports() {
        return Collections.unmodifiableList(reports);
    }

    public Moment time() {
        IncidentReport first = reports.get(0);
        return first.evidence() instanceof AnrReport anr ? anr.raisedAt() : first.time();
    }

    /** Null for a crash that has nothing to do with a service. */
    public @Nullable Kind kind() {
        Kind stated = statedKind();
        return stated == null && has(Channel::anr) ? Kind.ANR_OTHER : stated;
    }

    @Nullable
    Kind statedKind() {
        return first(IncidentReport::kind);
    }

    /** The system's words, where it gave any. */
    public Statement statement() {
        Statement known = first(
                report -> report.kind() == null || report.statement().text().isEmpty() ? null : report.statement());
        Statement any = known != null
                ? known
                : first(report ->
                        report.channel().ending() || report.statement().text().isEmpty() ? null : report.statement());
        return any != null ? any : Statement.NONE;
    }

    /** What the system says went wrong, by its words or else by the kind of line that it logged. */
    public @Nullable Problem problem() {
        Problem worded = statement().problem();
        return worded != null ? worded : first(report -> report.statement().problem());
    }

    public @Nullable Integer pid() {
        return first(IncidentReport::pid);
    }

    public @Nullable String process() {
        return first(IncidentReport::process);
    }

    public @Nullable Component component() {
        Component activity = first(report -> report.evidence() instanceof AnrReport anr ? anr.activity() : null);
        Component named = first(report -> report.statement().component());
        Kind kind = statedKind();
        return activity != null && (kind == null || kind == Kind.ANR_INPUT) ? activity : named;
    }

    public Subject subject(DiagnosisContext context, @Nullable Component component, @Nullable Integer pid) {
        String process = process();
        if (process == null && pid != null) {
            process = context.nameOf(pid, time());
        }
        // A service lives in its package's process unless a line says otherwise.
        return new Subject(process == null && component != null ? component.packageName() : process, pid, component);
    }

    public boolean has(Predicate<Channel> test) {
        return report(test) != null;
    }

    /** Whether the system's own report came with a dump. */
    public boolean hasStacks() {
        return first(IncidentReport::stacks) != null;
    }

    public @Nullable IncidentReport report(Predicate<Channel> test) {
        return first(report -> test.test(report.channel()) ? report : null);
    }

    public boolean nativeCrash() {
        return reports.stream().anyMatch(IncidentReport::nativeCrash);
    }

    /** The app that made a refused call, where the system's line names it. */
    public @Nullable String callingPackage() {
        return first(report ->
                report.evidence() instanceof ServiceEvidence.Refused refused ? refused.callingPackage() : null);
    }

    /** The fullest copy of the exception. */
    public @Nullable ThrownException exception() {
        return evidence(ThrownException.class).stream()
                .max(Comparator.comparingInt(thrown -> thrown.chain().stream()
                        .mapToInt(link -> link.frames().size())
                        .sum()))
                .orElse(null);
    }

    public <T extends Evidence> List<T> evidence(Class<T> type) {
        return reports.stream()
                .map(IncidentReport::evidence)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Cites each report and makes it a step of the story. */
    public void tell(FindingDraft draft) {
        Set<Channel> told = EnumSet.noneOf(Channel.class);
        for (IncidentReport report : reports) {
            if (told.add(report.channel())) {
                String shows = report.channel() == Channel.ANR_SKIPPED && onlyBookkeeping(Channel.ANR_SKIPPED)
                        ? "the system dropped a second report of the same stall"
                        : report.channel().shows();
                draft.cite(report.quote(), shows);
                if (!onlyBookkeeping(report.channel())) {
                    // A dump is dated to the second, which can put it just before the timeout that caused it.
                    Long early = time().millisSince(report.time());
                    draft.observed(
                            early != null && early > 0 && early < 1_000 ? time() : report.time(),
                            Sentences.of(shows),
                            report.quote());
                }
            }
        }
    }

    private boolean onlyBookkeeping(Channel channel) {
        return switch (channel) {
            case CRASH_EVENT, CRASH_DROPBOX, CRASH_EXIT -> has(other -> other == Channel.CRASH);
            case ANR_COUNTER, ANR_DROPBOX, ANR_EXIT ->
                has(other -> other == Channel.ANR_EVENT || other == Channel.ANR_BLOCK);
            // Beside a report of the ANR, only a duplicate was skipped.
            case ANR_SKIPPED -> has(other -> other.anr() && other != Channel.ANR_SKIPPED);
            default -> false;
        };
    }

    <T> @Nullable T first(Function<IncidentReport, @Nullable T> part) {
        for (IncidentReport report : reports) {
            T value = part.apply(report);
            if (value != null) {
                return value;
            }
        }
        return null;
    }
}
