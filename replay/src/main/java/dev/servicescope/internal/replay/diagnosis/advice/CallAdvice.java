package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.wording.HiddenPackage;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.parser.wording.Statement;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import dev.servicescope.internal.replay.finding.Kind;

/** Advice on starts and binds that failed for a reason other than the app's state. */
final class CallAdvice {
    private CallAdvice() {}

    static Advice badProcess(Failure failure) {
        return Advice.of(
                failure.service() + " could not be started, since its process is marked as bad",
                attempt(failure)
                        + ", and Android would not launch its process: it has marked the process as bad, which it does after repeated crashes. Some vendors give the same reason when they block an app's background launch",
                new Fix()
                        .always(
                                "Find and fix the earlier crashes of the service's process, with `adb shell dumpsys activity exit-info` or your crash reporter. The mark goes when the user opens the app.")
                        .always("Catch SecurityException around the start, so that the caller survives."));
    }

    static Advice notPermitted(Failure failure) {
        Statement said = failure.denial();
        String permission = said.requiredPermission();
        String why = said.notExported()
                ? "it is not exported"
                : permission != null
                        ? "the caller lacks " + permission
                        : "it is not exported, or needs a permission that the caller lacks";
        return Advice.of(
                failure.service() + " is closed to its caller",
                attempt(failure) + ", and Android refused: " + why,
                new Fix()
                        .when(
                                permission != null,
                                "Declare " + permission
                                        + " with <uses-permission> in the caller's manifest. If it is a signature permission, only an app signed with the same key can hold it.")
                        .when(
                                said.notExported(),
                                "Only the service's own app can open it to others, with android:exported=\"true\".")
                        .otherwise(
                                "Check android:exported and android:permission on the <service> element, and declare that permission in the caller. The system's line \"Permission Denial: Accessing service\" tells which it is.")
                        .always("If the service is not yours, catch SecurityException and do without it.")
                        .orAskAuthorsOf(failure.stack()));
    }

    static Advice implicit(Failure failure) {
        return Advice.of(
                "a service was called with an implicit Intent",
                attempt(failure)
                        + " with an Intent that names neither a class nor a package, which Android 5 and later refuse",
                new Fix()
                        .always("Name the service's class in the Intent, or call setPackage() on it.")
                        .orAskAuthorsOf(failure.stack()));
    }

    static Advice tooLarge(Failure failure) {
        return Advice.of(
                "the Intent for " + failure.service() + " did not fit in the binder buffer",
                attempt(failure) + ", and the call failed with " + failure.thrown()
                        + ". All of a process's binder calls share a buffer of 1 MB",
                new Fix()
                        .always(
                                "Keep the extras small: put the data in a file or a database, and pass its id or a content URI."));
    }

    static Advice other(Failure failure) {
        return Advice.of(
                failure.service() + " could not be "
                        + (failure.kind() == Kind.SERVICE_BIND_FAILED ? "bound" : "started"),
                attempt(failure) + ", and the call threw " + failure.thrown(),
                new Fix()
                        .when(
                                failure.systemDied(),
                                "Nothing in the app: the system itself had died. Look for its crash earlier in the log.")
                        .otherwiseWhen(
                                failure.rootIs("DeadObjectException"),
                                "The call did not reach the system, which had died or had no binder buffer left. Keep the extras small, and make fewer calls at once.")
                        .otherwise(
                                "Check the Intent and the call's other arguments against the exception's message. If the refusal comes from the device, catch the exception and try again when the app is visible."));
    }

    static Advice notFound(Failure failure) {
        Statement said = failure.statement();
        HiddenPackage hidden = failure.hiddenPackage();
        String target = said.targetPackage();
        String wanted = said.component() != null
                ? failure.service()
                : said.action() != null ? "the service with the action " + said.action() : "a service";
        String queries = target == null ? "<queries>" : "<queries><package android:name=\"" + target + "\"/></queries>";
        Integer api = failure.context().capture().device().apiLevel();
        if (hidden != null) {
            return Advice.of(
                    wanted + " is hidden from " + hidden.caller(),
                    hidden.caller() + " asked for " + wanted + ", but package visibility hides " + hidden.target()
                            + " from it, so Android found nothing. The call fails without an exception",
                    new Fix().always("Add " + queries + " to the manifest of " + hidden.caller() + "."));
        }
        return Advice.of(
                wanted + " was not found",
                "a start or a bind asked for " + wanted + (target == null ? "" : " in " + target)
                        + ", and Android found none. The call fails without an exception, and the line does not say who made it",
                new Fix()
                        .always(
                                "Check that the service's app is installed for this user, and that its merged manifest has an enabled <service> with "
                                        + (said.component() != null
                                                ? "exactly this class name."
                                                : "an <intent-filter> for this action."))
                        .when(
                                api == null || api >= 30,
                                "If the caller is another app, on Android 11 and later it also needs " + queries
                                        + " in its manifest."));
    }

    private static String attempt(Failure failure) {
        String verb = failure.problem() == Problem.ACCESS_DENIED
                ? "start or bind to "
                : failure.kind() == Kind.SERVICE_BIND_FAILED ? "bind to " : "start ";
        return (failure.root() == null ? "a caller" : failure.codeOr("the app")) + " tried to " + verb
                + failure.service();
    }
}
