package dev.servicescope.internal.replay.diagnosis.failure;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.wording.FailedCallback;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.incident.SystemLines;
import dev.servicescope.internal.replay.diagnosis.stack.Authorship;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out whom a failure is about, and which of its stacks to blame. */
final class FailureReader {
    private final DiagnosisContext context;
    private final Incident incident;
    private final @Nullable Kind kind;
    private final List<ThrownException.Link> chain;
    private final @Nullable ServiceCall call;
    private final @Nullable FailedCallback wrapper;

    FailureReader(DiagnosisContext context, Incident incident) {
        this.context = context;
        this.incident = incident;
        kind = incident.kind();
        ThrownException thrown = incident.exception();
        chain = thrown == null ? List.of() : thrown.chain();
        call = thrown == null
                ? null
                : kind == Kind.SERVICE_CRASH
                        ? ServiceCall.ofCrash(thrown, context.mapping())
                        : ServiceCall.in(thrown, context.mapping());
        wrapper = chain.stream()
                .map(ThrownException.Link::failedCallback)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    Failure read() {
        Component component = incident.component();
        if (kind == Kind.SERVICE_NOT_FOUND) {
            SystemLines.Hidden hidden = SystemLines.hiddenBefore(context.capture(), incident);
            Subject caller = new Subject(hidden == null ? null : hidden.pair().caller(), null, component);
            return new Failure(context, incident, caller, null, null, null, null, null, hidden);
        }
        if (component == null && wrapper != null && !isAboutCalledService()) {
            component = wrapper.component();
        }
        Subject subject = incident.subject(context, component, incident.pid());
        // The service of a failed call can be any app's, so it does not name the caller.
        if ((kind == Kind.SERVICE_BIND_FAILED || kind == Kind.SERVICE_START_FAILED) && component != null) {
            subject =
                    new Subject(incident.subject(context, null, incident.pid()).process(), incident.pid(), component);
        }
        ThrownException.Link root = null;
        CallStack stack = null;
        for (ThrownException.Link link : chain) {
            if (!link.remote() && !link.showsStarter()) {
                root = link;
            }
            CallStack frames = new CallStack(
                    link.frames(), codePackage(subject), context.mapping().throwing(link.type()));
            if (!link.remote() && !frames.isEmpty() && (stack == null || !stack.nearerToAppThan(frames))) {
                stack = frames;
            }
        }
        // No code of the app or of a library ran: the stack is only the class loader's.
        if (incident.problem() == Problem.SERVICE_CLASS_MISSING
                || incident.problem() == Problem.SERVICE_CONSTRUCTOR_MISSING) {
            stack = null;
        }
        String className = classNamed(stack);
        String app = subject.packageName();
        if (subject.component() == null && className != null && app != null) {
            subject = new Subject(subject.process(), subject.pid(), new Component(app, className));
        }
        return new Failure(context, incident, subject, className, call, wrapper, root, stack, null);
    }

    /** For these kinds, a service on the stack is only the caller. */
    private boolean isAboutCalledService() {
        return kind == Kind.BACKGROUND_START_DENIED
                || kind == Kind.SERVICE_START_FAILED
                || kind == Kind.SERVICE_BIND_FAILED;
    }

    /** An activity or a service is an app's code, even in a package such as com.android.email. */
    private @Nullable String codePackage(Subject subject) {
        String named = kind == Kind.CONNECTION_LEAK
                ? incident.statement().leaker()
                : wrapper == null ? null : wrapper.className();
        String app = subject.process() == null && isAboutCalledService() && kind != Kind.BACKGROUND_START_DENIED
                ? null
                : subject.packageName();
        boolean takenForPlatform =
                named != null && !named.startsWith("android.") && Authorship.of(named, app) == Authorship.PLATFORM;
        return named != null && takenForPlatform ? named.substring(0, named.lastIndexOf('.')) : app;
    }

    /** The component's class, where the message gives no whole component. */
    private @Nullable String classNamed(@Nullable CallStack stack) {
        if (kind == Kind.CONNECTION_LEAK) {
            return incident.statement().leaker();
        }
        if (isAboutCalledService()) {
            return null;
        }
        if (call != null && call.className() != null) {
            return call.className();
        }
        boolean promoting = stack != null && stack.find(frame -> frame.method().equals("startForeground")) != null;
        Frame.Java caller = stack == null || !promoting
                ? null
                : stack.find(frame -> !frame.className().startsWith("android")
                        && !ShortNames.isApiOutline(frame.className())
                        && ShortNames.outer(frame.className()).endsWith("Service"));
        return caller == null ? null : ShortNames.outer(caller.className());
    }
}
