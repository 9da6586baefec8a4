package dev.servicescope.internal.parser.rows;

/** The few threads whose stack is being followed after a trigger, while other threads' lines come in between. */
final class FollowedStacks {
    private static final int PATIENCE_ROWS = 200;

    private final int[] writers = new int[8];
    private final int[] deadlines = new int[8];
    private int next;
    private int lastDeadline;

    void begin(int writer, int row) {
        continues(writer, row, false);
        writers[next] = writer;
        deadlines[next] = lastDeadline = row + PATIENCE_ROWS;
        next = (next + 1) % writers.length;
    }

    /** Whether the line carries on a followed stack. Any other line of that writer ends it. */
    boolean continues(int writer, int row, boolean stackLine) {
        for (int slot = 0; row < lastDeadline && slot < writers.length; slot++) {
            if (writers[slot] == writer && row < deadlines[slot]) {
                deadlines[slot] = stackLine ? row + PATIENCE_ROWS : 0;
                lastDeadline = Math.max(lastDeadline, deadlines[slot]);
                return stackLine;
            }
        }
        return false;
    }
}
