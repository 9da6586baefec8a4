package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.List;

/** Reads the list of the device's other recent troubles that heads an ANR's file from Android 13. */
final class CriticalEventLog {
    private final List<SystemLoad.CriticalEvent> events = new ArrayList<>();
    private boolean open;
    private String block = "";

    /** Returns whether the line belongs to the list. */
    boolean read(String text, Quote quote) {
        if (text.equals("--- CriticalEventLog ---")) {
            open = true;
            return true;
        }
        // Blocks are "anr <" to ">", and fields "process: \"com.shop\"".
        String key = LineValues.word(text, 0);
        open &= text.equals(">") || text.endsWith(" <") || (key.endsWith(":") && Character.isLowerCase(key.charAt(0)));
        if (open && text.endsWith(" <")) {
            block = key;
        } else if (open && key.equals("process:") && (block.equals("anr") || block.endsWith("_crash"))) {
            String process = LineValues.between(text, "\"", "\"");
            if (process != null) {
                events.add(new SystemLoad.CriticalEvent(block.equals("anr"), process, quote));
            }
        }
        return open;
    }

    List<SystemLoad.CriticalEvent> events() {
        return List.copyOf(events);
    }
}
