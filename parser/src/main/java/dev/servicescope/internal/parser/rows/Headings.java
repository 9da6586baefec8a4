package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.clock.TimeHints;
import dev.servicescope.internal.parser.encoding.Decoration;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the lines that give a file its structure, date and zone. */
final class Headings {
    private static final String REPORT = "== dumpstate: ";
    private static final String SERVICE = "DUMP OF SERVICE ";
    private static final String ZONE_PROPERTY = "[persist.sys.timezone]: [";
    private static final String VENDOR_ZONE = "----- timezone:";
    private static final Set<String> LOG_TITLES =
            Set.of("SYSTEM LOG", "EVENT LOG", "MAIN LOG", "RADIO LOG", "CRASH LOG");

    /** Text that begins something of its own, even directly under a log line. */
    private static final List<String> OPENERS = List.of(
            "----- pid ",
            "----- Waiting Channels",
            "DALVIK THREADS",
            "Cmd line: ",
            "ACTIVITY MANAGER ",
            "\"main\"",
            "main (",
            "Subject: ",
            "FATAL EXCEPTION",
            "Fatal Exception",
            "ANR in ",
            "* ServiceRecord{",
            "Active services:",
            "User 0 active",
            "-------------------");

    private Headings() {}

    static boolean mayBeNotable(LineView line) {
        return switch (line.bytes[line.start]) {
            case '-' -> line.startsWith("-----");
            case '=' -> line.startsWith(REPORT);
            case 'D' -> line.startsWith(SERVICE);
            case '[' -> line.startsWith(ZONE_PROPERTY);
            default -> false;
        };
    }

    static boolean startsReport(String line) {
        return line.startsWith(REPORT) && dateAt(line, REPORT.length()) != null;
    }

    static boolean isMarker(String line) {
        return line.startsWith("--------- beginning of ")
                || line.startsWith("--------- switch to ")
                || line.startsWith(VENDOR_ZONE)
                || line.startsWith("---------------------------- PROCESS ")
                || (line.startsWith("------ ") && line.contains("s was the duration of '"));
    }

    /** Deeply indented under an entry that the readers want, such text is part of that entry. */
    static boolean opensBlock(LineView line, boolean underWantedEntry) {
        int text = line.textStart();
        if (text - line.start < 4 || !underWantedEntry) {
            for (String opener : OPENERS) {
                if (Decoration.matches(line.bytes, text, line.end, opener)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** {@code ------ SYSTEM LOG (logcat -d) ------} or {@code DUMP OF SERVICE activity:}; null for any other line. */
    static @Nullable Section section(String line, int row, boolean inBugreport) {
        if (line.startsWith(SERVICE) && line.endsWith(":")) {
            return new Section(row, line.substring(0, line.length() - 1), false, false);
        } else if (!line.startsWith("------ ") || line.length() < 15) {
            return null;
        }
        int open = line.indexOf(" (", 7);
        if (open < 0 && !line.endsWith(" ------")) {
            return null;
        }
        String title = line.substring(7, open < 0 ? line.length() - 7 : open).strip();
        String command = open < 0 ? "" : line.substring(open);
        // Vendors rule off parts of an ANR report in the same way, but not in capitals.
        if (!title.equals(title.toUpperCase(Locale.ROOT)) && (command.isEmpty() || !inBugreport)) {
            return null;
        }
        boolean log = LOG_TITLES.contains(title)
                || title.contains("LOGCAT")
                || (command.contains("logcat -") && !command.contains(" -S"));
        return new Section(row, title, log, log && (title.startsWith("LAST ") || command.contains("logcat -L")));
    }

    static void noteTime(String line, TimeHints hints) {
        if (line.startsWith(REPORT) && hints.reportStart == null) {
            hints.reportStart = dateAt(line, REPORT.length());
        } else if (line.startsWith(ZONE_PROPERTY) && line.endsWith("]")) {
            hints.zoneName = line.substring(ZONE_PROPERTY.length(), line.length() - 1);
        } else if (line.startsWith(VENDOR_ZONE) && hints.zoneName == null) {
            hints.zoneName = line.substring(VENDOR_ZONE.length()).strip();
        } else if (line.startsWith("----- pid ") && line.contains(" at ")) {
            LocalDateTime date = dateAt(line, line.indexOf(" at ") + 4);
            hints.dumpDate = date == null ? hints.dumpDate : date;
            if (date != null && hints.offset == null) {
                hints.offset = offsetBefore(line, line.length() - " -----".length());
            }
        }
    }

    private static @Nullable LocalDateTime dateAt(String line, int at) {
        try {
            return line.length() < at + 19
                    ? null
                    : LocalDateTime.of(
                            Integer.parseUnsignedInt(line, at, at + 4, 10),
                            Integer.parseInt(line, at + 5, at + 7, 10),
                            Integer.parseInt(line, at + 8, at + 10, 10),
                            Integer.parseInt(line, at + 11, at + 13, 10),
                            Integer.parseInt(line, at + 14, at + 16, 10),
                            Integer.parseInt(line, at + 17, at + 19, 10));
        } catch (NumberFormatException | DateTimeException e) {
            return null;
        }
    }

    private static @Nullable ZoneOffset offsetBefore(String line, int end) {
        char sign = line.charAt(end - 5);
        try {
            return sign == '+' || sign == '-' ? ZoneOffset.of(line.substring(end - 5, end)) : null;
        } catch (DateTimeException e) {
            return null;
        }
    }
}
