package dev.servicescope.internal.replay.diagnosis.code.flow;

/** The code has more paths than one run may follow. */
public final class OverBudgetException extends Exception {
    private static final long serialVersionUID = 1;

    OverBudgetException() {
        super(null, null, false, false);
    }
}
