package dev.servicescope.internal.replay.diagnosis.code;

import dev.servicescope.internal.replay.finding.CodeVerdict;

/** What to change for a suspect in the code. */
public final class CodeAdvice {
    static final String BLOCKED_OR_STOPPED = "Moving the call will not help, since every path makes it. Look for what"
            + " blocked the main thread before onStartCommand could run, and for a stop race: a stopService() or"
            + " stopSelf() that came between startForegroundService() and that call.";

    private CodeAdvice() {}

    public static String fix(CodeVerdict.Suspect suspect) {
        String at = suspect.at()
                .substring(suspect.at()
                                .lastIndexOf(
                                        '.',
                                        suspect.at()
                                                        .lastIndexOf(
                                                                '.',
                                                                suspect.at().lastIndexOf('('))
                                                - 1)
                        + 1);
        return switch (suspect.flaw()) {
            case SKIPS ->
                "Call startForeground() before " + at + " can leave it out, with a placeholder notification if need be."
                        + " A start that has nothing to do can call stopSelf() afterwards. Or send that intent with"
                        + " startService(), which owes nothing.";
            case STOPS ->
                "Call startForeground() before " + at + " stops the service: a stop does not cancel the obligation. Or"
                        + " send that intent with startService(), which owes nothing.";
            case DEFERS ->
                "Call startForeground() at once in onStartCommand, with a placeholder notification, and let " + at
                        + " update it.";
            case SWALLOWS ->
                "At " + at + ", report what is caught, and call startForeground() with a plain notification.";
            case BLOCKS -> "Move the work at " + at + " after startForeground(), and off the main thread.";
            case RACES ->
                "In place of the stop at " + at + ", let the service stop itself after startForeground(), with"
                        + " stopSelf(startId).";
            case DEMOTES -> "Call startForeground() in onStartCommand for every start, whatever " + at + " did before.";
            case UNDECLARED -> "Declare in the manifest what the call at " + at + " needs.";
        };
    }
}
