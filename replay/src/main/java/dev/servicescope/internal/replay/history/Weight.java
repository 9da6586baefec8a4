package dev.servicescope.internal.replay.history;

/** How far the evidence carries a claim, strongest first. */
public enum Weight {
    PROVEN,
    LIKELY,
    POSSIBLE,
    /** True, and too little to explain the miss. */
    CONTRIBUTING;

    public boolean atLeast(Weight other) {
        return compareTo(other) <= 0;
    }

    public Weight atMost(Weight other) {
        return atLeast(other) ? other : this;
    }
}
