package dev.servicescope.internal.parser.reader;

import java.util.List;

/** Details that only some API levels write, inside messages that many levels share. */
final class LevelMarks {
    record Mark(String text, int minApi, int maxApi) {}

    static final List<Mark> ALL = List.of(
            new Mark("android.app.RemoteServiceException: Context.startForegroundService()", 26, 30),
            new Mark("android.app.ForegroundServiceDidNotStartInTimeException", 31, 32),
            since(32, "RemoteServiceException$ForegroundServiceDidNotStartInTimeException"),
            since(35, "ForegroundServiceDidNotStopInTimeException"),
            since(31, "ServiceStartNotAllowedException"),
            since(34, "Starting FGS with"),
            since(34, "; uidBFSL: "),
            new Mark(">; targetSdkVersion:", 31, 35),
            since(36, "; allowWiu:"),
            new Mark(": isBindService:", 34, 36),
            since(37, "; BFGS denied: "),
            since(37, "() not allowed: service "));

    private LevelMarks() {}

    private static Mark since(int api, String text) {
        return new Mark(text, api, DeviceClues.NEWEST);
    }
}
