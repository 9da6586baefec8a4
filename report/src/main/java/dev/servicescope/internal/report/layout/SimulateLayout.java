package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.replay.scenario.SimulationStep;
import dev.servicescope.internal.report.layout.Page.Tone;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** A simulation for people: how it ends, then each call with what followed it. */
public final class SimulateLayout {
    private static final int FAILURES_NAMED = 5;

    private final Page page;

    public SimulateLayout(Page page) {
        this.page = page;
    }

    public void write(int api, List<SimulationStep> steps) {
        List<SimulationStep> failures =
                steps.stream().filter(SimulationStep::failure).toList();
        page.title("Simulated on API " + api + ": " + outcome(failures), failures.isEmpty() ? Tone.GOOD : Tone.ERROR);
        page.code(steps.stream().map(SimulateLayout::line).toList());
    }

    private static String outcome(List<SimulationStep> failures) {
        if (failures.isEmpty()) {
            return "no ANR and no crash";
        }
        String first = failures.stream()
                .limit(FAILURES_NAMED)
                .map(step ->
                        (step.type().equals("anr") ? "ANR" : "crash") + " at " + SimulationStep.duration(step.atMs()))
                .collect(Collectors.joining(", "));
        return failures.size() > FAILURES_NAMED
                ? first + " and " + (failures.size() - FAILURES_NAMED) + " more"
                : first;
    }

    private static Page.CodeLine line(SimulationStep step) {
        String time = String.format(Locale.ROOT, "%5d.%03ds  ", step.atMs() / 1000, step.atMs() % 1000);
        if (step.type().equals("call")) {
            return new Page.CodeLine(time + step.detail(), Tone.STRONG);
        }
        String subject = step.component() == null
                ? Objects.toString(step.process(), "")
                : step.component().shortName();
        String text =
                String.format(Locale.ROOT, "%s  %-21s %s", time, step.type(), (subject + "  " + step.detail()).strip());
        return new Page.CodeLine(text, tone(step));
    }

    private static Tone tone(SimulationStep step) {
        if (step.failure()) {
            return Tone.ERROR;
        }
        return switch (step.type()) {
            case "refused", "leak", "timeout", "skipped", "foreground-owed" -> Tone.WARNING;
            default -> step.callback() ? Tone.PLAIN : Tone.FAINT;
        };
    }
}
