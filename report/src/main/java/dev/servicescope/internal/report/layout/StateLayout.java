package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.ProcessState;
import dev.servicescope.internal.replay.history.ServiceState;
import dev.servicescope.internal.report.layout.Page.Row;
import dev.servicescope.internal.report.layout.Page.Tone;
import dev.servicescope.internal.report.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lays out the records alive at a moment. */
public record StateLayout(Page page) {
    public void write(@Nullable Moment at, List<ServiceState> services, List<ProcessState> processes) {
        long connections = services.stream()
                .mapToLong(service -> service.connections().size())
                .sum();
        page.title(
                Spelling.count(services.size(), "service") + " and " + Spelling.count(connections, "connection")
                        + (at == null || !at.timed() ? " known" : " known at " + at.text()),
                Tone.STRONG);
        for (ServiceState service : services) {
            page.subheading(TimelineLayout.name(service.life()) + inferred(service.basis()));
            page.rows(rows(service));
        }
        new ProcessLayout(page).write(processes);
        if (services.stream()
                .allMatch(service ->
                        service.life().events().stream().noneMatch(event -> event.type() == EventType.DUMPED))) {
            page.paragraph(
                    "Logs show only some services, and no binds. For all of them, add the output of "
                            + "'adb shell dumpsys activity services', or take a bugreport.",
                    Tone.FAINT);
        }
    }

    private static List<Row> rows(ServiceState service) {
        List<Row> rows = new ArrayList<>();
        String process = Objects.requireNonNullElse(service.life().process(), "unknown");
        rows.add(row("process", service.pid() == null ? process : process + " (pid " + service.pid() + ")"));
        rows.add(row(
                "state",
                "started: " + answer(service.started()) + inferred(service, ServiceState.Fact.STARTED)
                        + ", foreground: " + answer(service.foreground())
                        + inferred(service, ServiceState.Fact.FOREGROUND)));
        starts(rows, "pending", service.pendingStarts());
        starts(rows, "delivered", service.deliveredStarts());
        if (service.executing() != null) {
            rows.add(row("executing", service.executing()));
        }
        if (service.restartAt() != null) {
            rows.add(row(
                    "restart",
                    service.restartAt().timed()
                            ? "due at " + service.restartAt().text()
                            : "scheduled"));
        }
        service.timers().forEach(timer -> rows.add(new Row("deadline", timer(timer), Tone.WARNING)));
        service.connections().forEach(connection -> rows.add(row("bound by", connection(connection))));
        return rows;
    }

    private static void starts(List<Row> rows, String label, @Nullable List<Integer> ids) {
        if (ids != null && !ids.isEmpty()) {
            rows.add(row(label, ids.stream().map(id -> "start " + id).collect(Collectors.joining(", "))));
        }
    }

    private static String timer(ServiceState.Timer timer) {
        String name = timer.deadline().type() == Deadline.Type.EXECUTION ? "execution" : "startForeground";
        Long left = timer.leftMs();
        if (left == null) {
            return name + ", time left unknown";
        }
        return name + ", " + Spelling.duration(Math.abs(left)) + (left < 0 ? " overdue" : " left");
    }

    private static String connection(ServiceState.Connection connection) {
        List<String> flags = connection.flags();
        return Objects.requireNonNullElse(connection.client(), "an unknown client")
                + (connection.record() == null ? "" : " {" + connection.record() + "}")
                + (flags == null || flags.isEmpty() ? "" : " " + String.join(" ", flags))
                + bounds(connection.bounds())
                + inferred(connection.basis());
    }

    private static String bounds(ServiceState.@Nullable Bounds bounds) {
        if (bounds == null) {
            return "";
        }
        Moment earliest = bounds.earliest();
        return earliest == null
                ? ", bound by " + bounds.latest().text()
                : ", bound between " + earliest.text() + " and "
                        + bounds.latest().text();
    }

    static String inferred(Basis basis) {
        return basis == Basis.INFERRED ? " [inferred]" : "";
    }

    /** Under a record that is itself inferred, the mark would say nothing new. */
    private static String inferred(ServiceState service, ServiceState.Fact fact) {
        return service.basis() == Basis.OBSERVED && service.inferred().contains(fact) ? inferred(Basis.INFERRED) : "";
    }

    private static String answer(@Nullable Boolean value) {
        if (value == null) {
            return "unknown";
        }
        return value ? "yes" : "no";
    }

    private static Row row(String label, String text) {
        return new Row(label, text, Tone.FAINT);
    }
}
