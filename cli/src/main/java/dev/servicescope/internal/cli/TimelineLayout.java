package dev.servicescope.internal.cli;

import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Divergence;
import dev.servicescope.internal.replay.history.ServiceEvent;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.web.report.AnalysisLayout;
import dev.servicescope.internal.web.report.Page;
import dev.servicescope.internal.web.report.Page.Row;
import dev.servicescope.internal.web.report.Page.Tone;
import dev.servicescope.internal.web.report.Words;
import java.math.BigDecimal;
import java.util.List;

/** Lays out the services' events. */
record TimelineLayout(Page page) {
    void write(List<ServiceLife> services, List<Divergence> divergences) {
        long events = services.stream().mapToLong(life -> life.events().size()).sum();
        page.title(Words.count(services.size(), "service record") + ", " + Words.count(events, "event"), Tone.STRONG);
        for (ServiceLife life : services) {
            page.subheading(name(life) + (life.process() == null ? "" : " in " + life.process()));
            page.rows(life.events().stream().map(TimelineLayout::row).toList());
        }
        if (!divergences.isEmpty()) {
            page.heading("Where the evidence contradicted the engine", Tone.WARNING);
            page.rows(divergences.stream()
                    .map(divergence ->
                            new Row(Words.time(divergence.time()), AnalysisLayout.divergence(divergence), Tone.FAINT))
                    .toList());
        }
    }

    static String name(ServiceLife life) {
        return life.displayName()
                + (life.record() == null ? "" : " {" + life.record() + "}")
                + (life.user() == null || life.user() == 0 ? "" : " of user " + life.user());
    }

    private static Row row(ServiceEvent event) {
        Long micros = event.durationMicros();
        String text = event.why()
                + (micros == null
                        ? ""
                        : " Took " + BigDecimal.valueOf(micros, 3).toPlainString() + " ms.")
                + (event.basis() == Basis.INFERRED ? " [inferred]" : "")
                + (event.evidence().isEmpty()
                        ? ""
                        : " (" + Words.place(event.evidence().get(0)) + ")");
        return new Row((Words.time(event.time()) + "  " + event.type().id()).strip(), text, tone(event));
    }

    private static Tone tone(ServiceEvent event) {
        return switch (event.type()) {
            case TIMEOUT -> Tone.ERROR;
            case PROCESS_DIED, REFUSED -> Tone.WARNING;
            default -> event.basis() == Basis.INFERRED ? Tone.FAINT : Tone.PLAIN;
        };
    }
}
