package dev.servicescope.internal.parser.logcat;

import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.container.Storage;
import java.nio.charset.StandardCharsets;

/** Writes entries as {@code logcat -v threadtime -v epoch -v usec} would: one prefix for each line of a message. */
final class ThreadtimeWriter {
    private final Storage.Spool spool;
    private final StringBuilder text = new StringBuilder();

    ThreadtimeWriter(Storage.Spool spool) {
        this.spool = spool;
    }

    /** Returns the number of lines written. */
    int write(long seconds, int nanos, int pid, int tid, char level, String tag, String message) {
        String prefix = seconds + "."
                + Integer.toString(1_000_000 + nanos / 1_000).substring(1) + " " + padded(pid) + " " + padded(tid) + " "
                + level + " " + tag.replace('\n', ' ').replace(": ", ":") + ": ";
        int lines = 0;
        int start = 0;
        do {
            int feed = message.indexOf('\n', start);
            int end = feed < 0 ? message.length() : feed;
            text.setLength(0);
            byte[] line = text.append(prefix)
                    .append(message, start, end)
                    .append('\n')
                    .toString()
                    .getBytes(StandardCharsets.UTF_8);
            spool.write(line, 0, line.length);
            lines++;
            start = end + 1;
        } while (start < message.length());
        return lines;
    }

    private static String padded(int id) {
        String digits = Integer.toString(Math.max(id, 0));
        return " ".repeat(Math.max(0, 5 - digits.length())) + digits;
    }

    Content finish() {
        return spool.finish();
    }
}
