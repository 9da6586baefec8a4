package dev.servicescope.internal.replay.diagnosis.code;

import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.app.AppFormat;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Mechanism;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Weighs the code's verdict against the log's. The log says what did happen, and the code only what can. */
final class Weighing {
    private static final String APP_MAY_TELL =
            "The app's code, which may name the line. Run again with `--app` and" + " the APK or AAB of this build.";
    private static final String MAPPING = "The real names and lines of the shrunk code. Run again with `--mapping` and"
            + " the mapping.txt of this build, or give its AAB.";

    private final Finding finding;
    private final App app;
    private final Mechanism logged;
    private final CodeVerdict code;

    Weighing(Finding finding, CodeVerdict verdict, App app) {
        this.finding = finding;
        this.app = app;
        logged = finding.explanation().mechanism();
        code = new CodeVerdict(
                verdict.reaches(),
                verdict.summary(),
                verdict.suspects().stream()
                        .sorted(Comparator.comparing(suspect -> !suspect.flaw().fits(logged)))
                        .toList());
    }

    static Finding withoutApp(Finding finding) {
        if (finding.cause() != Cause.UNKNOWN) {
            return finding;
        }
        return finding.reworded(
                finding.title(),
                finding.summary(),
                "Run again with --app and the APK or AAB: its code may tell. " + finding.fix(),
                Stream.concat(Stream.of(APP_MAY_TELL), finding.missing().stream())
                        .toList());
    }

    Finding result() {
        CodeVerdict.Suspect first =
                code.suspects().isEmpty() ? null : code.suspects().get(0);
        // A suspect that the log speaks against is listed, but is not the answer.
        CodeVerdict.Suspect answer = first != null && first.flaw().fits(logged) ? first : null;
        boolean leads = answer != null
                && !answer.weak()
                && !logged.heldMainThread()
                && code.reaches() != CodeVerdict.Reach.UNDECIDED;
        List<String> missing = new ArrayList<>(finding.missing());
        if (code.suspects().stream().anyMatch(suspect -> suspect.file() == null)
                && app.format() != AppFormat.JAR
                && missing.stream().noneMatch(each -> each.contains("--mapping"))) {
            missing.add(0, MAPPING);
        }
        Finding reworded = finding.reworded(
                leads && answer != null && finding.component() != null
                        ? title(answer, finding.component())
                        : finding.title(),
                finding.summary() + " " + code.summary() + meaning(),
                leads && answer != null ? unlessLibrary(CodeAdvice.fix(answer)) : otherFix(answer),
                missing);
        boolean settles = leads
                && finding.component() != null
                && logged == Mechanism.UNKNOWN
                && code.reaches() == CodeVerdict.Reach.NEVER;
        if (!settles || answer == null) {
            return reworded.withCode(code, finding.cause(), finding.confidence());
        }
        return reworded.withCode(
                code,
                answer.flaw() == CodeVerdict.Flaw.STOPS ? Cause.STOPPED_BEFORE_FOREGROUND : Cause.NEVER_CALLED,
                Finding.Confidence.MEDIUM);
    }

    private String title(CodeVerdict.Suspect answer, Component service) {
        String place = answer.at()
                .substring(answer.at().lastIndexOf('(') + 1, answer.at().length() - 1);
        boolean certain = code.reaches() == CodeVerdict.Reach.NEVER;
        return service.simpleName()
                + switch (answer.flaw()) {
                    case STOPS -> (certain ? " stops" : " can stop") + " itself before startForeground()";
                    case DEFERS -> " leaves startForeground() to other code";
                    default ->
                        certain ? " never calls startForeground() for this start" : " can skip startForeground()";
                }
                + (answer.line() == null ? "" : ", at " + place);
    }

    private String meaning() {
        return switch (code.reaches()) {
            case SOME_PATHS, LATER, NEVER -> {
                if (logged.heldMainThread()) {
                    yield " That is a risk of its own, but the capture shows that this time the main thread was held.";
                }
                yield code.reaches() == CodeVerdict.Reach.NEVER ? "" : " That is a candidate, not proof.";
            }
            case ALWAYS -> {
                if (logged == Mechanism.CALL_SKIPPED) {
                    yield " So the call threw and was caught, the instance was already running, or this is another build.";
                }
                yield logged == Mechanism.UNKNOWN
                        ? " So no branch is at fault: most likely the main thread was blocked, or a stop overtook the start."
                        : "";
            }
            case UNDECIDED -> "";
        };
    }

    private String otherFix(CodeVerdict.@Nullable Suspect answer) {
        String lead = answer == null || !answer.weak() ? "" : " " + CodeAdvice.fix(answer);
        if (code.reaches() != CodeVerdict.Reach.ALWAYS || logged.heldMainThread()) {
            return finding.fix() + lead;
        } else if (logged == Mechanism.UNKNOWN) {
            return (CodeAdvice.BLOCKED_OR_STOPPED + " " + unlessLibrary(lead.strip())).strip();
        }
        return lead.isEmpty() ? finding.fix() : unlessLibrary(lead.strip());
    }

    /** An app cannot edit a library's service, and the capture's own advice says what it can do. */
    private String unlessLibrary(String fix) {
        Component service = finding.component();
        return service != null && Failure.belongsToLibrary(service) ? finding.fix() : fix;
    }
}
