package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A log entry that an export has as named fields: a row of a table, or a JSON object. */
final class LogRecord {
    enum Field {
        DATE,
        TIME,
        PID,
        TID,
        LEVEL,
        TAG,
        MESSAGE;

        static @Nullable Field named(String name) {
            return switch (LineValues.letters(name)) {
                case "date" -> DATE;
                case "time", "timestamp", "datetime", "ts" -> TIME;
                case "pid", "processid" -> PID;
                case "tid", "threadid" -> TID;
                case "level", "loglevel", "priority", "severity" -> LEVEL;
                case "tag", "logtag" -> TAG;
                case "message", "msg", "text", "log", "line", "content", "textpayload" -> MESSAGE;
                default -> null;
            };
        }
    }

    private static final int EPOCH_MILLIS_DIGITS = 13;

    private final Map<Field, String> fields = new EnumMap<>(Field.class);

    void put(@Nullable Field field, String value) {
        if (field != null) {
            fields.putIfAbsent(field, value.strip());
        }
    }

    /** The header as logcat would print it. Without a tag it is empty, since the message is then often a log line. */
    String header(Landmarks landmarks) {
        String tag = value(Field.TAG);
        if (tag.isEmpty()) {
            return "";
        }
        Integer pid = id(Field.PID);
        Integer tid = id(Field.TID);
        String header = pid != null && tid != null
                ? pid + " " + tid + " " + level() + " " + tag + ": "
                : level() + "/" + tag + (pid == null ? "" : "(" + pid + ")") + ": ";
        Landmarks.Header timed = landmarks.atMargin(time() + " " + header);
        return timed != null && timed.micros() >= 0 ? time() + " " + header : header;
    }

    /** A spreadsheet may have put separators or decimals into a number. */
    private @Nullable Integer id(Field field) {
        StringBuilder digits = new StringBuilder();
        String text = value(field);
        for (char each : (text.endsWith(".0") ? text.substring(0, text.length() - 2) : text).toCharArray()) {
            if (each < 0x80 && Character.isLetter(each)) {
                return null;
            }
            digits.append(each >= '0' && each <= '9' ? String.valueOf(each) : "");
        }
        return text.startsWith("-") ? null : LineValues.integer(digits.toString());
    }

    private String time() {
        String time = (value(Field.DATE) + " " + value(Field.TIME)).strip();
        if (time.length() == EPOCH_MILLIS_DIGITS && LineValues.digitsEnd(time, 0) == time.length()) {
            return time.substring(0, 10) + "." + time.substring(10);
        }
        return time.endsWith("Z") ? time.substring(0, time.length() - 1) + "+0000" : time;
    }

    /** A record with no level is taken as a warning, so that an exception in it is read. */
    private char level() {
        String level = value(Field.LEVEL).toUpperCase(Locale.ROOT);
        Integer priority = LineValues.integer(level);
        if (priority != null) {
            return Level.ofPriority(priority).letter();
        }
        return !level.isEmpty() && "VDIWEFA".indexOf(level.charAt(0)) >= 0 ? level.charAt(0) : 'W';
    }

    private String value(Field field) {
        return fields.getOrDefault(field, "");
    }
}
