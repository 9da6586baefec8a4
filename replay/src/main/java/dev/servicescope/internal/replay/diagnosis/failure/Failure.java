package dev.servicescope.internal.replay.diagnosis.failure;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.wording.FailedCallback;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An incident that is no stall, read.
 *
 * @param kind null for a crash that has nothing to do with a service
 * @param stack that of the exception which tells most; null where no frames were kept
 */
public record Failure(
        Incident incident,
        @Nullable Kind kind,
        Subject subject,
        @Nullable ServiceCall call,
        ThrownException.@Nullable Link root,
        @Nullable CallStack stack) {

    public static Failure of(DiagnosisContext context, Incident incident) {
        ThrownException thrown = incident.exception();
        Mapping mapping = context.mapping();
        ServiceCall call = thrown == null ? null : ServiceCall.in(thrown, mapping);
        Component component = incident.component();
        FailedCallback wrapper = wrapperIn(thrown);
        if (component == null && wrapper != null && incident.kind() != Kind.BACKGROUND_START_DENIED) {
            component = wrapper.component();
        }
        Subject subject = incident.subject(context, component, incident.pid());
        ThrownException.Link root = null;
        CallStack stack = null;
        for (ThrownException.Link link : thrown == null ? List.<ThrownException.Link>of() : thrown.chain()) {
            if (!link.remote()) {
                CallStack frames = new CallStack(link.frames(), subject.packageName(), mapping.throwing(link.type()));
                root = link;
                stack = !frames.isEmpty() && (stack == null || !stack.nearerToAppThan(frames)) ? frames : stack;
            }
        }
        String className = classNamed(incident, call, stack);
        String app = subject.packageName();
        if (subject.component() == null && className != null && app != null) {
            subject = new Subject(subject.process(), subject.pid(), new Component(app, className));
        }
        return new Failure(incident, incident.kind(), subject, call, root, stack);
    }

    static @Nullable FailedCallback wrapperIn(@Nullable ThrownException thrown) {
        return thrown == null
                ? null
                : thrown.chain().stream()
                        .map(ThrownException.Link::failedCallback)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** The component's class, where the message gives no whole component. */
    private static @Nullable String classNamed(
            Incident incident, @Nullable ServiceCall call, @Nullable CallStack stack) {
        Kind kind = incident.kind();
        if (kind == Kind.CONNECTION_LEAK) {
            return incident.statement().leaker();
        }
        if (kind == Kind.BACKGROUND_START_DENIED) {
            return null;
        }
        if (call != null && call.className() != null) {
            return call.className();
        }
        boolean promoting = stack != null && stack.find(frame -> frame.method().equals("startForeground")) != null;
        Frame.Java caller = stack == null || !promoting
                ? null
                : stack.find(frame -> !frame.className().startsWith("android")
                        && ShortNames.outer(frame.className()).endsWith("Service"));
        return caller == null ? null : ShortNames.outer(caller.className());
    }

    public boolean fatal() {
        return incident.has(Channel::crash) && kind != Kind.CONNECTION_LEAK;
    }

    /** {@code IllegalStateException: no session}. */
    String thrown() {
        if (root == null) {
            return "an exception";
        }
        String message = Sentences.excerpt(root.message());
        return ShortNames.simple(root.type()) + (message.isEmpty() ? "" : " (\"" + message + "\")");
    }

    /** Who leaked a connection. The message names the class even where no line names its package. */
    String leaker() {
        String className = incident.statement().leaker();
        return className == null ? "a component" : ShortNames.simple(className);
    }

    /** The blamed method, or the stand-in. */
    String codeOr(String standIn) {
        Frame.Java blamed = stack == null ? null : stack.blamed();
        return blamed == null ? standIn : ShortNames.of(blamed);
    }

    /** The parts that every finding about this failure has. */
    void describe(FindingDraft draft) {
        draft.callback(call == null ? null : call.lifecycleCallback());
        draft.fault(Explanation.Fault.APP);
        if (root != null) {
            draft.cite(root.quote(), "the exception");
        }
        if (stack != null) {
            draft.blame(
                    kind == Kind.CONNECTION_LEAK ? "Where the connection was bound" : "Where it was thrown",
                    stack,
                    "the topmost frame that is not the platform's");
        }
        if (root != null && (kind == null || kind == Kind.SERVICE_CRASH)) {
            draft.distinguishBy(root.type());
        }
    }

    /** @throws IllegalStateException for a crash of no kind */
    public Finding finding() {
        if (kind == null) {
            throw new IllegalStateException("a crash outside any service is no finding");
        }
        boolean declared = incident.has(channel -> channel.anr() || channel == Channel.TIMEOUT);
        Finding.Severity severity = fatal() || declared
                ? Finding.Severity.ERROR
                : root != null ? Finding.Severity.WARNING : Finding.Severity.INFO;
        FindingDraft draft = new FindingDraft(kind, severity, incident.time(), subject);
        Advice advice = Advice.on(this);
        draft.say(advice.summary());
        if (severity == Finding.Severity.WARNING && kind != Kind.CONNECTION_LEAK) {
            draft.say("The app caught the exception and went on.");
        } else if (severity == Finding.Severity.INFO) {
            draft.say("Only the system logged this; the capture shows no crash.");
        }
        describe(draft);
        incident.tell(draft);
        if (root != null && stack == null) {
            draft.lacks("The exception's stack. Run `adb logcat -b crash -d` after it happens again.");
        }
        return draft.finish(Sentences.capitalised(advice.title()), advice.fix());
    }
}
