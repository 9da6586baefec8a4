package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.history.build.Replay;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A made-up bugreport, section by section. It is taken at 12:00:00 on 2024-03-14, 100 hours after the boot. */
final class MadeUpBugreport {
    private final StringBuilder text = new StringBuilder("== dumpstate: 2024-03-14 12:00:00\n");

    /** Each line is {@code time pid tag: message}. */
    MadeUpBugreport log(String lines) {
        text.append("------ EVENT LOG (logcat -b events -v threadtime -d *:v) ------\n");
        lines.lines()
                .forEach(line -> text.append(line.replaceFirst("(\\S+) (\\d+) ", "03-14 $1 $2 $2 I "))
                        .append('\n'));
        return this;
    }

    MadeUpBugreport dump(String service, String lines) {
        text.append("DUMP OF SERVICE " + service + ":\n" + lines + "\n--------- 0.1s was the duration of dumpsys "
                + service + ", ending at: 2024-03-14 12:00:00\n");
        return this;
    }

    MadeUpBugreport section(String heading, String lines) {
        text.append("------ " + heading + " ------\n" + lines);
        return this;
    }

    MadeUpBugreport battery(String lines) {
        return dump("batterystats", "Battery History (1% used):\n" + lines.indent(2));
    }

    MadeUpBugreport jobs(String lines) {
        return dump("alarm", "  nowRTC=1710417600000=2024-03-14 12:00:00.000 nowELAPSED=360000000")
                .dump("jobscheduler", "  Elapsed clock: 360000000\n\n  Job history:\n" + lines.indent(4));
    }

    /** Each line is {@code time START|STOP}, of com.shop/.Sync. */
    MadeUpBugreport usage(String lines) {
        return dump(
                "usagestats",
                "user=0\n  Last 24 hour events (timeRange=\"a day\" )\n"
                        + lines.replaceAll(
                                "(\\S+) (\\w+)",
                                "    time=\"2024-03-14 $1\" type=FOREGROUND_SERVICE_$2 package=com.shop class=com.shop.Sync flags=0x0"));
    }

    Capture read() {
        var stream = new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
        return CaptureReader.read(
                List.of(new Input.Streamed("bugreport.txt", stream)),
                new ReadOptions(null, null, null, false, null, 1, progress -> {}));
    }

    History replay() {
        try (Capture capture = read()) {
            return Replay.run(capture);
        }
    }

    List<String> warnings() {
        try (Capture capture = read()) {
            return capture.warnings();
        }
    }

    /** The observed events, as "time type xLines". */
    List<String> observed() {
        return replay().events().stream()
                .filter(event -> event.basis() == Basis.OBSERVED)
                .map(event -> event.time().text().substring(11) + " "
                        + event.type().id() + " x" + event.evidence().size())
                .toList();
    }
}
