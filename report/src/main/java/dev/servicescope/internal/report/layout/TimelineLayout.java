package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Divergence;
import dev.servicescope.internal.replay.history.DumpedFacts;
import dev.servicescope.internal.replay.history.ServiceEvent;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.report.layout.Page.Row;
import dev.servicescope.internal.report.layout.Page.Tone;
import dev.servicescope.internal.report.text.Spelling;
import java.math.BigDecimal;
import java.util.List;

/** Lays out the services' events. */
public record TimelineLayout(Page page) {
    public void write(List<ServiceLife> services, List<Divergence> divergences, DumpedFacts facts) {
        long events = services.stream().mapToLong(life -> life.events().size()).sum();
        page.title(
                Spelling.count(services.size(), "service record") + ", " + Spelling.count(events, "event"),
                Tone.STRONG);
        for (ServiceLife life : services) {
            page.subheading(name(life) + (life.process() == null ? "" : " in " + life.process()));
            page.rows(life.events().stream().map(TimelineLayout::row).toList());
        }
        new DumpedFactsLayout(page).write(facts);
        if (!divergences.isEmpty()) {
            page.heading("Where the evidence contradicted the engine", Tone.WARNING);
            page.rows(divergences.stream()
                    .map(divergence -> new Row(
                            Spelling.time(divergence.time()), AnalysisLayout.divergence(divergence), Tone.FAINT))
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
                        : " Took "
                                + BigDecimal.valueOf(micros, 3)
                                        .stripTrailingZeros()
                                        .toPlainString() + " ms.")
                + (event.basis() == Basis.INFERRED ? " [inferred]" : "")
                + (event.evidence().isEmpty()
                        ? ""
                        : " (" + Spelling.place(event.evidence().get(0)) + ")");
        return new Row((Spelling.time(event.time()) + "  " + event.type().id()).strip(), text, tone(event));
    }

    private static Tone tone(ServiceEvent event) {
        return switch (event.type()) {
            case TIMEOUT -> Tone.ERROR;
            case PROCESS_DIED, REFUSED -> Tone.WARNING;
            default -> event.basis() == Basis.INFERRED ? Tone.FAINT : Tone.PLAIN;
        };
    }
}
