package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.reader.LineValues;
import org.jspecify.annotations.Nullable;

/** The kind of a report, as its bugreport section, DropBox tag or file name tells it. */
enum Surroundings {
    /** Nothing is known, so the text decides. */
    PLAIN,
    /** The stacks that a bugreport takes of every process. */
    JUST_NOW,
    /** Other stacks that were taken with no ANR. */
    SNAPSHOT,
    DROPBOX_ANR,
    DROPBOX_CRASH,
    /** A DropBox entry of another kind, such as a StrictMode violation. */
    IGNORED;

    boolean isSnapshot() {
        return this == JUST_NOW || this == SNAPSHOT;
    }

    static Surroundings ofSection(String section) {
        if (section.contains("DROPBOX") || section.contains("dropbox")) {
            // Only the header of an entry tells what follows.
            return IGNORED;
        }
        return section.contains("JUST NOW") ? JUST_NOW : section.contains("WHEN SLOW") ? SNAPSHOT : PLAIN;
    }

    static Surroundings ofDropBoxTag(String tag) {
        if (tag.endsWith("_anr")) {
            return DROPBOX_ANR;
        }
        if (tag.endsWith("watchdog")) {
            return SNAPSHOT;
        }
        return tag.endsWith("_crash") && !tag.endsWith("native_crash") ? DROPBOX_CRASH : IGNORED;
    }

    /** The device itself names these files, and nothing inside tells them from an ANR's or a crash's. */
    static Surroundings ofSource(String name) {
        if (name.contains("data/anr/trace_") || name.contains("data/anr/dumptrace_")) {
            return SNAPSHOT;
        }
        String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('!')) + 1);
        return dropBoxMillis(name) != null ? ofDropBoxTag(LineValues.before(file, "@")) : PLAIN;
    }

    /** The time in a DropBox file's name: {@code data_app_crash@1715000000000.txt}. */
    static @Nullable Long dropBoxMillis(String name) {
        int at = name.lastIndexOf('@');
        boolean stamped = at > 0 && LineValues.digitsEnd(name, at + 1) == at + 14 && name.startsWith(".txt", at + 14);
        return stamped ? LineValues.number(name.substring(at + 1)) : null;
    }
}
