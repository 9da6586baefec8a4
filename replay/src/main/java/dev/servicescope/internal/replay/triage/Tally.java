package dev.servicescope.internal.replay.triage;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.OtherFailure;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** What a set of captures came to. It holds no capture, so its size follows the number of groups and failures. */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    private final HashMap<String, Group> groups = new HashMap<>();
    private final ArrayList<Failure> failures = new ArrayList<>();
    private long analysed;
    private long otherCrashes;

    /** A file that was not analysed, or one in which part of the text was not understood. */
    public record Failure(String file, String reason) implements Serializable {}

    /** Analyses one capture. A file that cannot be analysed is a failure in the result, not an exception. */
    public static Tally of(Input input, ReadOptions options, Diagnosis.Options narrowing) {
        return of(input, options, narrowing, analysis -> {});
    }

    /** @param whileOpen is shown the analysis while the capture's lines can be read */
    public static Tally of(
            Input input, ReadOptions options, Diagnosis.Options narrowing, Consumer<Analysis> whileOpen) {
        Tally tally = new Tally();
        try (Capture capture = CaptureReader.read(List.of(input), options)) {
            Set<String> seen = new HashSet<>();
            Analysis analysis = Analysis.of(capture, narrowing);
            for (Finding finding : analysis.findings()) {
                Group group = Group.of(
                        finding, input.name(), capture.device().fingerprint(), seen.add(finding.fingerprint()));
                tally.groups.merge(finding.fingerprint(), group, Group::merge);
            }
            for (Unread unread : capture.unread()) {
                tally.failures.add(new Failure(input.name(), reason(input, unread.why())));
            }
            whileOpen.accept(analysis);
            tally.analysed = 1;
            tally.otherCrashes = analysis.otherFailures().stream()
                    .mapToLong(OtherFailure::count)
                    .sum();
            return tally;
        } catch (UnusableInputException e) {
            return failed(input.name(), reason(input, String.valueOf(e.getMessage())));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return failed(input.name(), "the analysis failed: " + e);
        }
    }

    private static String reason(Input input, String message) {
        String prefix = input.name() + ": ";
        return message.startsWith(prefix) ? message.substring(prefix.length()) : message;
    }

    public static Tally failed(String file, String reason) {
        Tally tally = new Tally();
        tally.failures.add(new Failure(file, reason));
        return tally;
    }

    /** Adds another tally to this one. The result depends on neither the order nor the grouping of such calls. */
    public void add(Tally other) {
        other.groups.forEach((fingerprint, group) -> groups.merge(fingerprint, group, Group::merge));
        failures.addAll(other.failures);
        analysed += other.analysed;
        otherCrashes += other.otherCrashes;
    }

    /** A copy with all its text passed through {@code mask}. */
    public Tally masked(UnaryOperator<String> mask) {
        Tally masked = new Tally();
        groups().forEach(group -> masked.groups.put(group.example().fingerprint(), group.masked(mask)));
        failures()
                .forEach(failure ->
                        masked.failures.add(new Failure(mask.apply(failure.file()), mask.apply(failure.reason()))));
        masked.analysed = analysed;
        masked.otherCrashes = otherCrashes;
        return masked;
    }

    /** The number of crashes that are no finding. */
    public long otherCrashes() {
        return otherCrashes;
    }

    public long analysed() {
        return analysed;
    }

    /** Errors first, and the most frequent first among them. */
    public List<Group> groups() {
        return groups.values().stream()
                .sorted(Comparator.comparing((Group group) -> group.example().severity())
                        .thenComparing(Group::count, Comparator.reverseOrder())
                        .thenComparing(group -> group.example().fingerprint()))
                .toList();
    }

    public List<Failure> failures() {
        return failures.stream()
                .sorted(Comparator.comparing(Failure::file).thenComparing(Failure::reason))
                .toList();
    }
}
