package dev.servicescope.internal.replay.diagnosis.advice;

import java.util.List;

/**
 * What an app can change about one failure in one library.
 *
 * @param classes prefixes of the library's service class, or of its frames
 * @param fixedIn a sentence on the version that fixed it; empty if none did
 * @param source the page against which the row was checked
 */
public record LibraryNote(
        String library, Topic topic, List<String> classes, String advice, String fixedIn, String source) {

    public enum Topic {
        MISSED_START_FOREGROUND,
        MAIN_THREAD_WAIT,
        /** The library started or promoted its service while the app was in the background. */
        REFUSED_IN_BACKGROUND,
        /** The app made the refused start from a callback of the library's. */
        REFUSED_IN_CALLBACK,
        /** Where the app sets the type that the library passes to startForeground. */
        FOREGROUND_TYPE,
        TIME_LIMIT,
        NOTIFICATION
    }

    boolean covers(String className) {
        return classes.stream().anyMatch(className::startsWith);
    }

    public String text() {
        return advice + (fixedIn.isEmpty() ? "" : " " + fixedIn);
    }
}
