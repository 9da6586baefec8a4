package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ProcessState;
import java.util.List;
import java.util.Objects;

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
                + StateLayout.inferred(state.basis());
        return new Page.Row("pid " + life.pid(), text, Page.Tone.FAINT);
    }
}
