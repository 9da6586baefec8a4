package dev.servicescope.internal.replay.finding;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One incident, however many lines report it.
 *
 * @param title the verdict in a few plain words: "SyncService read from disk on the main thread"
 * @param missing what the capture cannot tell, and the command that would capture it
 * @param fingerprint the same for repeats, across pids, times, devices and line numbers
 * @param evidence never empty; the strongest first
 * @param code what the app's code says; null without an app, and for the kinds that it does not explain
 */
public record Finding(
        Kind kind,
        Severity severity,
        Moment time,
        @Nullable String process,
        @Nullable Integer pid,
        @Nullable Component component,
        @Nullable String callback,
        @Nullable Cause cause,
        Confidence confidence,
        List<Cause> contributing,
        @Nullable String blame,
        String title,
        String summary,
        String fix,
        List<String> missing,
        String fingerprint,
        List<Cited> evidence,
        Explanation explanation,
        @Nullable CodeVerdict code) {
    /** The same finding in other words. */
    public Finding reworded(String newTitle, String newSummary, String newFix, List<String> newMissing) {
        return new Finding(
                kind,
                severity,
                time,
                process,
                pid,
                component,
                callback,
                cause,
                confidence,
                contributing,
                blame,
                newTitle,
                newSummary,
                newFix,
                List.copyOf(newMissing),
                fingerprint,
                evidence,
                explanation,
                code);
    }

    /** With the code's verdict, and the cause as that leaves it. The fingerprint stays. */
    public Finding withCode(CodeVerdict verdict, @Nullable Cause newCause, Confidence newConfidence) {
        return new Finding(
                kind,
                severity,
                time,
                process,
                pid,
                component,
                callback,
                newCause,
                newConfidence,
                contributing,
                blame,
                title,
                summary,
                fix,
                missing,
                fingerprint,
                evidence,
                explanation,
                verdict);
    }

    public Finding inProcess(String name) {
        return new Finding(
                kind,
                severity,
                time,
                name,
                pid,
                component,
                callback,
                cause,
                confidence,
                contributing,
                blame,
                title,
                summary,
                fix,
                missing,
                fingerprint,
                evidence,
                explanation,
                code);
    }

    public enum Severity {
        ERROR,
        WARNING,
        INFO
    }

    public enum Confidence {
        HIGH,
        MEDIUM,
        LOW
    }

    /** A line, and what it shows. */
    public record Cited(Quote quote, String why) {}
}
