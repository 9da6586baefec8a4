package dev.servicescope.internal.replay.diagnosis.failure;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.wording.FailedCallback;
import dev.servicescope.internal.parser.wording.HiddenPackage;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.parser.wording.Statement;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.incident.IncidentReport;
import dev.servicescope.internal.replay.diagnosis.incident.SystemLines;
import dev.servicescope.internal.replay.diagnosis.stack.Authorship;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An incident that is no stall, and the facts on which its advice depends.
 *
 * @param className the service's, which a stack can show where no line names its package
 * @param root the innermost exception; null where only the system logged the failure
 * @param stack that of the exception which tells most; null where no frames were kept
 * @param hidden set where package visibility explains a service that was not found
 */
public record Failure(
        DiagnosisContext context,
        Incident incident,
        Subject subject,
        @Nullable String className,
        @Nullable ServiceCall call,
        @Nullable FailedCallback wrapper,
        ThrownException.@Nullable Link root,
        @Nullable CallStack stack,
        SystemLines.@Nullable Hidden hidden) {

    public static Failure of(DiagnosisContext context, Incident incident) {
        return new FailureReader(context, incident).read();
    }

    /** Null for a crash that has nothing to do with a service. */
    public @Nullable Kind kind() {
        return incident.kind();
    }

    public @Nullable Problem problem() {
        return incident.problem();
    }

    public Statement statement() {
        return incident.statement();
    }

    public @Nullable HiddenPackage hiddenPackage() {
        return hidden == null ? null : hidden.pair();
    }

    /** The fullest words on a call that was not permitted: the system's own line says more than a failed bind does. */
    public Statement denial() {
        IncidentReport line = incident.report(channel -> channel == Channel.REFUSAL);
        return line == null ? statement() : line.statement();
    }

    public boolean fatal() {
        ThrownException thrown = incident.exception();
        return (incident.has(Channel::crash) || (thrown != null && thrown.leftCallback()))
                && kind() != Kind.CONNECTION_LEAK;
    }

    public @Nullable ProcessLife process() {
        return context.process(subject.pid(), incident.time());
    }

    public String service() {
        return subject.nameOr(className == null ? "a service" : ShortNames.simple(className));
    }

    /** The blamed method, or the stand-in. */
    public String codeOr(String standIn) {
        Frame.Java blamed = stack == null ? null : stack.blamed();
        return blamed == null ? standIn : ShortNames.of(blamed);
    }

    /** Who made a refused start: the blamed method, else the app that the system names. */
    public String caller() {
        return codeOr(otherAppsService() == null ? "the app" : "the app " + callingPackage());
    }

    /** The service's package, where another app made the call. */
    public @Nullable String otherAppsService() {
        Component service = subject.component();
        String caller = callingPackage();
        return service == null || caller == null || caller.startsWith(service.packageName())
                ? null
                : service.packageName();
    }

    private @Nullable String callingPackage() {
        String logged = incident.callingPackage();
        String process = incident.process();
        return logged != null
                ? logged
                : process != null && process.contains(".") ? ShortNames.packageOf(process) : null;
    }

    /** {@code IllegalStateException ("no session")}. */
    public String thrown() {
        if (root == null) {
            return "an exception";
        }
        String message = Sentences.excerpt(root.innermost().message());
        String type = incident.nativeCrash()
                ? "a fatal signal"
                : ShortNames.simple(root.innermost().type());
        return type + (message.isEmpty() ? "" : " (\"" + message + "\")");
    }

    /** @param simpleName of the root exception's class */
    public boolean rootIs(String simpleName) {
        return root != null && root.innermost().type().endsWith(simpleName);
    }

    public boolean systemDied() {
        return rootIs("DeadSystemException") || rootIs("DeadSystemRuntimeException");
    }

    public boolean hasFrames() {
        return anyFrame(frame -> true);
    }

    public @Nullable String permissionNamed() {
        return root == null
                ? null
                : Statement.permissionsIn(root.message()).stream().findFirst().orElse(null);
    }

    public boolean restartedWithoutIntent() {
        return wrapper != null && wrapper.nullIntent();
    }

    public boolean passesThrough(String method) {
        return anyFrame(frame -> frame.method().equals(method));
    }

    public boolean passesThroughClass(String className) {
        return anyFrame(frame -> frame.className().equals(className));
    }

    boolean anyFrame(Predicate<Frame.Java> test) {
        ThrownException thrown = incident.exception();
        return thrown != null
                && thrown.chain().stream()
                        .flatMap(link -> link.frames().stream())
                        .anyMatch(test);
    }

    /** Whether it happened before any service could run: in the Application or a content provider. */
    public boolean inAppStart() {
        return passesThrough("handleBindApplication");
    }

    /** Whether the service's class is a well-known library's, which the app cannot edit. */
    public boolean ownedByLibrary() {
        Component service = subject.component();
        return service != null && belongsToLibrary(service);
    }

    public static boolean belongsToLibrary(Component service) {
        Authorship author = Authorship.of(service.className(), service.packageName());
        return author == Authorship.LIBRARY || author == Authorship.SUPPORT;
    }

    /** Whether the Context was called by a well-known library or a framework class, and not by the app's own code. */
    public boolean calledByLibrary() {
        List<Frame.Java> frames = stack == null ? List.of() : stack.javaFrames();
        for (int i = frames.size() - 2; i >= 0; i--) {
            String className = frames.get(i).className();
            if (className.equals("android.content.ContextWrapper") || className.equals("android.app.ContextImpl")) {
                Frame.Java caller = frames.get(i + 1);
                return !caller.equals(Objects.requireNonNull(stack).blamed())
                        ? Authorship.of(caller.className(), subject.packageName())
                                        .compareTo(Authorship.UNFAMILIAR)
                                > 0
                        : stack.blamesKnownLibrary();
            }
        }
        return false;
    }
}
