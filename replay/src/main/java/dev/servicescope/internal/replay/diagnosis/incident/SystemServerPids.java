package dev.servicescope.internal.replay.diagnosis.incident;

import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Recognises the failed binds and unbinds that system_server logs as it tidies up after apps. They are no app's failure. */
public final class SystemServerPids {
    private final DiagnosisContext context;
    private @Nullable Set<Integer> pids;

    public SystemServerPids(DiagnosisContext context) {
        this.context = context;
    }

    public boolean tidiedUp(Incident incident) {
        ThrownException thrown = incident.exception();
        boolean ofBinding = incident.kind() == Kind.UNBIND_ERROR || incident.kind() == Kind.SERVICE_BIND_FAILED;
        if (!ofBinding || thrown == null || thrown.form() != ThrownException.Form.LOGGED) {
            return false;
        }
        return pids().contains(thrown.origin().writerPid())
                || thrown.chain().stream()
                        .filter(link -> !link.remote())
                        .flatMap(link -> link.frames().stream())
                        .anyMatch(frame -> frame.className().startsWith("com.android.server."));
    }

    /** Only system_server writes ActivityManager's lines on services and on the starts and deaths of processes. */
    private Set<Integer> pids() {
        if (pids == null) {
            pids = context.capture().evidence().stream()
                    .filter(line -> line instanceof ServiceEvidence
                            || (line instanceof ProcessEvidence && !(line instanceof ProcessEvidence.Killed)))
                    .map(line -> line.origin().writerPid())
                    .filter(pid -> pid > 0)
                    .collect(Collectors.toSet());
        }
        return pids;
    }
}
