package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.parser.evidence.ColdStart;
import dev.servicescope.internal.parser.evidence.ProcessList;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ProcessState;
import dev.servicescope.internal.report.text.Spelling;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Lays out the processes alive at a moment. */
record ProcessLayout(Page page) {
    void write(List<ProcessState> processes) {
        if (!processes.isEmpty()) {
            page.subheading(processes.size() + (processes.size() == 1 ? " process" : " processes"));
            page.rows(processes.stream().map(ProcessLayout::row).toList());
        }
    }

    private static Page.Row row(ProcessState state) {
        ProcessLife life = state.life();
        String text = Objects.requireNonNullElse(life.name(), "(unnamed)")
                + (life.user() == null || life.user() == 0 ? "" : " of user " + life.user())
                + (life.started() == null || !life.started().timed()
                        ? ""
                        : ", started at " + life.started().text())
                + StateLayout.inferred(state.basis())
                + (state.chain().isEmpty() ? "" : ": " + why(state.chain()))
                + (life.coldStart() == null ? "" : ". Cold start: " + phases(life.coldStart()));
        return new Page.Row("pid " + life.pid(), text, Page.Tone.FAINT);
    }

    /** {@code service, kept through Sync by com.other (top-activity)} */
    private static String why(List<ProcessList.Entry> chain) {
        StringBuilder text = new StringBuilder(chain.get(0).reason());
        for (int index = 0; index < chain.size(); index++) {
            ProcessList.Client client = chain.get(index).client();
            if (client != null) {
                text.append(", kept ")
                        .append(
                                client.through() == null
                                        ? ""
                                        : "through " + client.through().simpleName() + " ")
                        .append("by ")
                        .append(client.process())
                        .append(
                                index + 1 < chain.size()
                                        ? " (" + chain.get(index + 1).reason() + ")"
                                        : "");
            }
        }
        return text.toString();
    }

    static String phases(ColdStart start) {
        return start.phases().stream()
                .map(phase -> Spelling.duration(phase.toMs() - phase.fromMs()) + " until "
                        + switch (phase.until()) {
                            case FORK -> "the fork";
                            case BIND_APPLICATION -> "bindApplication";
                            case APPLICATION_ON_CREATE -> "Application.onCreate";
                            case FIRST_FRAME -> "the first frame";
                        })
                .collect(Collectors.joining(", then "));
    }
}
