package dev.servicescope.internal.replay.diagnosis.code.check;

import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.diagnosis.code.service.ServiceAnalysis;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import org.jspecify.annotations.Nullable;

/** Writes the findings about one service. */
final class CheckFindings {
    private static final Moment NO_TIME = new Moment(0, 0, Moment.Kind.UNTIMED);

    /** @param trait keeps its fingerprint apart from the service's other findings of the kind; it holds no line */
    record Wording(String trait, String title, String summary, String fix) {}

    private final App app;
    private final Subject subject;

    CheckFindings(App app, ServiceAnalysis service) {
        this.app = app;
        AppManifest manifest = app.manifest();
        AppManifest.ServiceEntry entry = service.entry();
        String packageName = manifest == null || manifest.packageName().isEmpty()
                ? service.className()
                        .substring(0, Math.max(0, service.className().lastIndexOf('.')))
                : manifest.packageName();
        String process = app.mergedManifest() == null
                ? null
                : entry != null && entry.process() != null ? entry.process() : packageName;
        subject = new Subject(process, null, new Component(packageName, service.className()));
    }

    Finding write(Kind kind, Finding.Severity severity, @Nullable Cause cause, Wording wording, CodeVerdict code) {
        FindingDraft draft = new FindingDraft(kind, severity, NO_TIME, subject);
        draft.say(wording.summary());
        draft.distinguishBy(wording.trait());
        draft.fault(Explanation.Fault.APP);
        code.suspects().forEach(suspect -> draft.cite(new Quote(app.name(), -1, null, suspect.at()), suspect.why()));
        if (code.suspects().isEmpty()) {
            draft.cite(new Quote(app.name(), -1, null, String.valueOf(subject.component())), "the service");
        }
        Finding.Confidence confidence = switch (severity) {
            case ERROR -> Finding.Confidence.HIGH;
            case WARNING -> Finding.Confidence.MEDIUM;
            case INFO -> Finding.Confidence.LOW;
        };
        Finding finding = draft.finish(wording.title(), wording.fix());
        return finding.withCode(code, cause, confidence);
    }
}
