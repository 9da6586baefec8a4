package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.capture.Heading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lists a file's sections with the commands that wrote them. Only the web UI and search ask for it. */
final class TableOfContents {
    // DUMP OF SERVICE HIGH meminfo
    private static final Pattern SERVICE = Pattern.compile("DUMP OF SERVICE (?:CRITICAL |HIGH )?(.+)");
    // ------ CHECKIN MEMINFO (/system/bin/dumpsys -T 30000 meminfo --checkin) ------
    private static final Pattern COMMAND = Pattern.compile(".*? \\((.*)\\) ------\\s*");
    private static final Pattern DUMPSYS = Pattern.compile("(?:\\S*/)?dumpsys(?: -[tT] \\d+)?");
    // ACTIVITY MANAGER SERVICES (dumpsys activity services)
    private static final Pattern PART = Pattern.compile("([A-Z][A-Z -]+) \\((dumpsys [\\w -]+)\\)");
    private static final Set<String> DUMPED_IN_PARTS = Set.of("dumpsys activity", "dumpsys window");

    private TableOfContents() {}

    static List<Heading> of(ScannedText text, List<Section> sections) {
        List<Heading> headings = new ArrayList<>();
        for (int index = 0; index < sections.size(); index++) {
            int row = sections.get(index).firstRow();
            int end = index + 1 < sections.size() ? sections.get(index + 1).firstRow() : text.lineCount();
            String title = sections.get(index).title();
            if (title != null) {
                String command = command(title, text.text(row));
                headings.add(new Heading(row, end - row, title, command, false));
                if (command != null && DUMPED_IN_PARTS.contains(command)) {
                    headings.addAll(parts(text, row + 1, end));
                }
            }
        }
        return headings;
    }

    private static @Nullable String command(String title, String line) {
        Matcher service = SERVICE.matcher(title);
        if (service.matches()) {
            return "dumpsys " + service.group(1);
        }
        Matcher command = COMMAND.matcher(line);
        if (!command.matches()) {
            return null;
        }
        Matcher dumpsys = DUMPSYS.matcher(command.group(1));
        return dumpsys.lookingAt() ? dumpsys.replaceFirst("dumpsys") : command.group(1);
    }

    private static List<Heading> parts(ScannedText text, int from, int to) {
        List<Heading> parts = new ArrayList<>();
        int end = to;
        for (int row = to - 1; row >= from; row--) {
            Matcher part = PART.matcher(text.text(row));
            if (part.lookingAt()) {
                parts.add(new Heading(row, end - row, part.group(1), part.group(2), true));
                end = row;
            }
        }
        Collections.reverse(parts);
        return parts;
    }
}
