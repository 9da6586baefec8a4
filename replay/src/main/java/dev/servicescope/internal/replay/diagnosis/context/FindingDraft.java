package dev.servicescope.internal.replay.diagnosis.context;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Basis;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A finding being written. */
public final class FindingDraft {
    private static final int MOST_EVIDENCE = 14;
    private static final int FINGERPRINT_BYTES = 5;
    /** Compilers number lambdas and anonymous classes anew in each build. */
    private static final Pattern GENERATED_NUMBER = Pattern.compile("(?<=\\$|Lambda|lambda-)\\d+");

    private final Kind kind;
    private final Finding.Severity severity;
    private final Moment time;
    private final Subject subject;
    private final List<String> sentences = new ArrayList<>();
    private final Set<String> missing = new LinkedHashSet<>();
    private final Map<Quote, String> evidence = new LinkedHashMap<>();
    private final List<Explanation.Step> story = new ArrayList<>();
    private final List<String> traits = new ArrayList<>();
    private @Nullable String callback;
    private @Nullable Cause cause;
    private @Nullable Cause fingerprintCause;
    private Mechanism mechanism = Mechanism.UNKNOWN;
    private Finding.Confidence confidence = Finding.Confidence.HIGH;
    private List<Cause> contributing = List.of();
    private Frame.@Nullable Java blame;
    private Explanation.Fault fault = Explanation.Fault.UNKNOWN;
    private Explanation.@Nullable DeadlineUse deadline;
    private @Nullable String stackTitle;
    private List<Explanation.ShownFrame> stack = List.of();
    private List<Explanation.Wait> waitChain = List.of();
    private List<String> reasonsFor = List.of();
    private List<String> reasonsAgainst = List.of();

    public FindingDraft(Kind kind, Finding.Severity severity, Moment time, Subject subject) {
        this.kind = kind;
        this.severity = severity;
        this.time = time;
        this.subject = subject;
    }

    public void callback(@Nullable String name) {
        callback = name;
    }

    public void cause(Cause found, List<Cause> others) {
        cause = found;
        contributing = others;
    }

    /** @param other stands for the cause in the fingerprint, unless it is null */
    public void fingerprintAs(@Nullable Cause other) {
        fingerprintCause = other;
    }

    public void mechanism(Mechanism how) {
        mechanism = how;
    }

    public void confidence(Finding.Confidence level) {
        confidence = level;
    }

    public void reasons(List<String> inFavour, List<String> against) {
        reasonsFor = List.copyOf(inFavour);
        reasonsAgainst = List.copyOf(against);
    }

    public void fault(Explanation.Fault whose) {
        fault = whose;
    }

    /** Shows a stack, and blames its topmost frame that is not the platform's. */
    public void blame(String title, CallStack frames, String why) {
        stackTitle = title;
        stack = frames.shown();
        blame = frames.blamed();
        if (blame != null) {
            cite(blame.quote(), why);
            fault = frames.blamesLibrary() ? Explanation.Fault.LIBRARY : Explanation.Fault.APP;
            String code = "The blamed code, " + ShortNames.outer(blame.className()) + ", ";
            if (frames.blamesKnownLibrary()) {
                say(code + "is a library's.");
            } else if (frames.blamesLibrary()) {
                say(code + "is outside the app's package, so it may be a library's.");
            } else if (frames.blamesShrunkenCode()) {
                say(code + "was renamed by a shrinker, so its name does not tell who wrote it.");
            }
            if (frames.obfuscatedNearBlame()) {
                lacks(
                        "The real names of the obfuscated frames. Run again with --mapping and the mapping.txt of this build.");
            }
        }
    }

    /** Shows a stack with no frame marked as blamed. */
    public void show(String title, CallStack frames) {
        stackTitle = title;
        stack = frames.shown().stream()
                .map(frame -> new Explanation.ShownFrame(
                        frame.text(), frame.owner(), false, frame.nativeCode(), frame.quote()))
                .toList();
    }

    public void waitChain(WaitChain chain) {
        waitChain = chain.shown();
    }

    public void deadline(Explanation.@Nullable DeadlineUse use) {
        deadline = use;
    }

    /** Adds a sentence to the summary. */
    public void say(String sentence) {
        sentences.add(sentence);
    }

    public void lacks(String whatAndHowToGetIt) {
        missing.add(whatAndHowToGetIt);
    }

    /** Cite the strongest lines first. */
    public void cite(Quote quote, String why) {
        if (evidence.size() < MOST_EVIDENCE && !quote.text().isBlank()) {
            evidence.putIfAbsent(quote, why);
        }
    }

    public void observed(Moment when, String text, Quote quote) {
        story.add(new Explanation.Step(when, text, Basis.OBSERVED, quote));
    }

    public void inferred(Moment when, String text) {
        story.add(new Explanation.Step(when, text, Basis.INFERRED, null));
    }

    /** Keeps this finding's fingerprint apart from those of others that lack the trait. */
    public void distinguishBy(String trait) {
        traits.add(trait);
    }

    public Finding finish(String title, String fix) {
        List<Finding.Cited> cited = new ArrayList<>();
        evidence.forEach((quote, why) -> cited.add(new Finding.Cited(quote, why)));
        story.sort(Comparator.comparing(Explanation.Step::time));
        return new Finding(
                kind,
                severity,
                time,
                subject.process(),
                subject.pid(),
                subject.component(),
                callback,
                cause,
                confidence,
                contributing,
                blame == null ? null : blame.toString(),
                title,
                String.join(" ", sentences),
                fix,
                List.copyOf(missing),
                fingerprint(),
                List.copyOf(cited),
                new Explanation(
                        fault,
                        mechanism,
                        List.copyOf(story),
                        deadline,
                        stackTitle,
                        stack,
                        waitChain,
                        reasonsFor,
                        reasonsAgainst),
                null);
    }

    private String fingerprint() {
        String code = blame == null
                ? ""
                : GENERATED_NUMBER
                        .matcher(blame.className() + "." + blame.method())
                        .replaceAll("");
        // The screen that happened to be in front says nothing about code that blocks the main thread.
        Component place = kind == Kind.ANR_INPUT && blame != null ? null : subject.component();
        String identity = String.join(
                "\n",
                kind.id(),
                fingerprintCause != null ? fingerprintCause.id() : cause == null ? "" : cause.id(),
                Objects.toString(subject.packageName(), ""),
                Objects.toString(place, ""),
                code,
                String.join("\n", traits));
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(identity.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, FINGERPRINT_BYTES);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java runtime has SHA-256", impossible);
        }
    }
}
