package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.stall.Weight;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The case for one cause. */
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
    private boolean blamesDevice;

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

    private boolean guess() {
        return cause != Cause.UNKNOWN && !weight.atLeast(Weight.LIKELY);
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
