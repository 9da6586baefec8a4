package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the timer, pressure and CPU figures of an ANR's report. */
final class LoadFigures {
    private static final Pattern CPU_WINDOW = Pattern.compile(
            "from (-?\\d{1,9})ms to (-?\\d{1,9})ms (ago|later) \\(\\S+ \\S+ to (?!1970)\\S+ (\\d\\d):(\\d\\d):(\\d\\d)\\.(\\d{3})\\)");
    private static final long DAY_MS = 86_400_000;
    /** A longer delay means that the log is in another time zone than the figures. */
    private static final long LONGEST_DELAY_MS = 600_000;

    private final List<SystemLoad.Pressure> pressures = new ArrayList<>();
    private final List<SystemLoad.ProcessCpu> processes = new ArrayList<>();
    private final CriticalEventLog criticalEvents = new CriticalEventLog();
    private SystemLoad.@Nullable Figure frozen;
    private SystemLoad.@Nullable TotalCpu total;
    private @Nullable String resource;
    private @Nullable Long reportDelayMs;
    private SystemLoad.@Nullable TimerRun timer;
    private @Nullable Line timeout;
    private int cpuTables;
    private int processIndent = -1;

    /** Returns whether the line is one of the figures. */
    boolean read(Line line, String text) {
        Quote quote = line.quote();
        if (text.startsWith("Frozen: ")) {
            // Samsung writes "s[false] g[false]".
            frozen = new SystemLoad.Figure(text.contains("true"), quote);
        } else if (text.startsWith("----- Output from /proc/pressure/")) {
            resource = LineValues.word(text, "----- Output from /proc/pressure/".length());
        } else if (text.startsWith("----- End output from")) {
            resource = null;
        } else if (text.startsWith("some avg10=") || text.startsWith("full avg10=")) {
            readPressure(text, quote);
        } else if (text.startsWith("CPU usage from ")) {
            cpuTables++;
            reportDelayMs = reportDelayMs != null ? reportDelayMs : reportDelay(line.time(), text);
        } else if (text.startsWith("Timeout: ") && LineValues.isDigit(text, "Timeout: ".length())) {
            timeout = line;
        } else if (text.startsWith("TimeoutStart: ") && timeout != null) {
            readTimer(timeout, text);
        } else {
            return text.startsWith("Load: ") || criticalEvents.read(text, quote) || readCpu(line, text);
        }
        return true;
    }

    /** {@code CPU usage from 0ms to 3402ms later (<date> 13:15:27.655 to <date> 13:15:31.057):} counts from the ANR. */
    private static @Nullable Long reportDelay(Moment written, String text) {
        Matcher window = CPU_WINDOW.matcher(text);
        if (!written.timed() || written.kind() == Moment.Kind.UPTIME || !window.find()) {
            return null;
        }
        long seconds = Long.parseLong(window.group(4)) * 3_600
                + Long.parseLong(window.group(5)) * 60
                + Long.parseLong(window.group(6));
        long sinceAnr = Long.parseLong(window.group(2)) * (window.group(3).equals("ago") ? -1 : 1);
        long raised = seconds * 1_000 + Long.parseLong(window.group(7)) - sinceAnr;
        long delay = Math.floorMod(written.wallMicros() / 1_000 - raised, DAY_MS);
        return delay <= LONGEST_DELAY_MS ? delay : null;
    }

    private void readTimer(Line ranLine, String start) {
        Long ran = LineValues.number(LineValues.after(ranLine.message(), "Timeout: "));
        Long armed = LineValues.number(LineValues.after(start, ": "));
        if (ran != null && ran <= DAY_MS && armed != null && armed >= 0) {
            timer = new SystemLoad.TimerRun(ran, armed, ranLine.quote());
        }
    }

    private void readPressure(String text, Quote quote) {
        Double share = LineValues.decimal(LineValues.value(text, "avg10="));
        if (share == null || resource == null) {
            return;
        }
        int last = pressures.size() - 1;
        if (text.startsWith("some")) {
            pressures.add(new SystemLoad.Pressure(resource, share, null, quote));
        } else if (last >= 0 && pressures.get(last).resource().equals(resource)) {
            SystemLoad.Pressure some = pressures.get(last);
            pressures.set(last, new SystemLoad.Pressure(resource, some.some(), share, some.quote()));
        }
    }

    /** {@code 31% 4120/com.shop: 12% user + 19% kernel / faults: 5120 minor 9 major}, or {@code 54% TOTAL: ...}. */
    private boolean readCpu(Line line, String text) {
        // A sign marks a process that began or ended while the figures were taken.
        boolean signed = text.startsWith("+") || text.startsWith("-");
        Double percent = LineValues.decimal(signed ? text.substring(1) : text);
        String rest = percent == null ? null : LineValues.after(text, "% ");
        int figures = rest == null ? -1 : rest.lastIndexOf(": ", rest.indexOf("% user"));
        if (percent == null || rest == null || figures < 0) {
            return false;
        }
        // The second table covers the half second after the dumps, not the time that led to the ANR.
        if (cpuTables > 1 || total != null) {
            return true;
        }
        String who = rest.substring(0, figures);
        if (who.equals("TOTAL")) {
            total = new SystemLoad.TotalCpu(percent, before(rest, "% kernel"), before(rest, "% iowait"), line.quote());
            return true;
        }
        int indent = LineValues.indent(line.message()) + (signed ? 1 : 0);
        processIndent = processIndent < 0 ? indent : processIndent;
        Integer pid = LineValues.integer(who);
        String name = LineValues.after(who, "/");
        boolean thread = processIndent > 0 && indent >= processIndent + 2;
        if (pid != null && name != null && !thread) {
            processes.add(new SystemLoad.ProcessCpu(
                    pid, name, percent, before(rest, "% kernel"), (long) before(rest, " major"), line.quote()));
        }
        return true;
    }

    /** The number before a label; the system leaves out those that are zero. */
    private static double before(String text, String label) {
        int end = text.lastIndexOf(label);
        Double number = end < 1 ? null : LineValues.decimal(text.substring(text.lastIndexOf(' ', end - 1) + 1, end));
        return number == null ? 0 : number;
    }

    @Nullable
    SystemLoad build() {
        List<SystemLoad.CriticalEvent> troubled = criticalEvents.events();
        boolean none = frozen == null && reportDelayMs == null && total == null && timer == null;
        return none && pressures.isEmpty() && processes.isEmpty() && troubled.isEmpty()
                ? null
                : new SystemLoad(
                        frozen, List.copyOf(pressures), List.copyOf(processes), total, reportDelayMs, timer, troubled);
    }
}
