package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The case for one cause, with all that the finding needs to know about that cause. */
public final class Argument {
    private final Cause cause;
    private Weight weight;
    private final List<String> reasonsFor = new ArrayList<>();
    private final List<String> reasonsAgainst = new ArrayList<>();
    private final List<Finding.Cited> evidence = new ArrayList<>();
    private final List<Cause> behind = new ArrayList<>();
    private String title = "";
    private String summary = "";
    private String fix = "";
    private Mechanism mechanism = Mechanism.MAIN_THREAD_HELD;
    private Frame.@Nullable Java waitedIn;
    private @Nullable ThreadSample otherThread;
    private @Nullable Cause fingerprintCause;
    private boolean blamesDevice;
    private boolean fixIsComplete;
    private boolean explainsAll;
    private boolean canContribute = true;

    Argument(Cause cause, Weight weight) {
        this.cause = cause;
        this.weight = weight;
    }

    /** @param clause what happened, which becomes the summary's sentence on the cause */
    Argument saying(String verdict, String clause) {
        title = Sentences.capitalised(verdict);
        summary = clause;
        return this;
    }

    /** The fault is the device's, so no frame of the app is to blame. */
    Argument onDevice() {
        blamesDevice = true;
        return this;
    }

    public boolean blamesDevice() {
        return blamesDevice;
    }

    Argument fixedBy(String advice) {
        fix = advice;
        return this;
    }

    /** The usual advice for the kind of deadline would not help, so it is not added. */
    Argument fixedOnlyBy(String advice) {
        fixIsComplete = true;
        return fixedBy(advice);
    }

    public boolean fixIsComplete() {
        return fixIsComplete;
    }

    Argument through(Mechanism how) {
        mechanism = how;
        return this;
    }

    public Mechanism mechanism() {
        return mechanism;
    }

    /** The method to blame when no dump caught the thread. */
    Argument waitedIn(Frame.@Nullable Java method) {
        waitedIn = method;
        return this;
    }

    public Frame.@Nullable Java waitedIn() {
        return waitedIn;
    }

    /** The code to blame is on this thread, and not on the one that owed the answer. */
    Argument blaming(@Nullable ThreadSample thread) {
        otherThread = thread;
        return this;
    }

    public @Nullable ThreadSample otherThread() {
        return otherThread;
    }

    /** The cause that goes into the fingerprint in place of this one; null for this one. */
    Argument fingerprintedAs(@Nullable Cause other) {
        fingerprintCause = other;
        return this;
    }

    @Nullable
    Cause fingerprintCause() {
        return fingerprintCause;
    }

    /** When this cause wins, nothing else played a part. */
    Argument explainingAll() {
        explainsAll = true;
        return this;
    }

    public boolean explainsAll() {
        return explainsAll;
    }

    /** When this cause loses, it played no part. */
    Argument neverContributing() {
        canContribute = false;
        return this;
    }

    boolean canContribute() {
        return canContribute;
    }

    Argument because(String clause) {
        reasonsFor.add(Sentences.of(clause));
        return this;
    }

    Argument because(String clause, Quote quote) {
        return because(clause).citing(quote, clause);
    }

    Argument citing(Quote quote, String why) {
        evidence.add(new Finding.Cited(quote, why));
        return this;
    }

    /** A reason against, which caps the argument's weight. */
    Argument but(String clause, Weight atMost) {
        reasonsAgainst.add(Sentences.of(clause));
        weight = weight.atMost(atMost);
        return this;
    }

    /** A cause further down the chain of waits. */
    Argument behindIt(@Nullable Cause deeper) {
        if (deeper != null) {
            behind.add(deeper);
        }
        return this;
    }

    public Cause cause() {
        return cause;
    }

    public Weight weight() {
        return weight;
    }

    public String title() {
        return guess() ? title + " (a guess)" : title;
    }

    public boolean guess() {
        return mechanism != Mechanism.UNKNOWN && !weight.atLeast(Weight.LIKELY);
    }

    public String summary() {
        return Sentences.of(guess() ? "the best guess is that " + summary : summary);
    }

    public String fix() {
        return fix;
    }

    List<String> reasonsFor() {
        return reasonsFor;
    }

    List<String> reasonsAgainst() {
        return reasonsAgainst;
    }

    List<Finding.Cited> evidence() {
        return evidence;
    }

    List<Cause> behind() {
        return behind;
    }
}
