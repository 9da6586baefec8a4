package dev.servicescope.internal.replay.scenario.recording;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import java.util.ArrayList;
import java.util.List;

/** The steps of a simulation as log lines, timed from 0, with the step's type as the tag. */
final class StepLog implements Source {
    private final List<SimulationStep> steps = new ArrayList<>();
    private long endMs;

    static Moment at(long millis) {
        return new Moment(millis * 1_000, millis * 1_000, Moment.Kind.UPTIME);
    }

    Quote add(SimulationStep step) {
        steps.add(step);
        return last();
    }

    /** Every run begins with a call, so there is a line before the engine does anything. */
    Quote last() {
        return quote(steps.size() - 1);
    }

    Moment end() {
        return at(endMs);
    }

    void endAt(long millis) {
        endMs = millis;
    }

    @Override
    public String name() {
        return "steps";
    }

    @Override
    public String format() {
        return "simulation";
    }

    @Override
    public int lineCount() {
        return steps.size();
    }

    @Override
    public int unrecognisedLines() {
        return 0;
    }

    @Override
    public String text(int row) {
        SimulationStep step = steps.get(row);
        return at(step.atMs()).text() + " " + step.type() + ": " + message(step);
    }

    @Override
    public Line line(int row) {
        SimulationStep step = steps.get(row);
        Level level = step.failure() ? Level.ERROR : ScenarioRun.wentWrong(step) ? Level.WARN : Level.INFO;
        LogHeader header = new LogHeader(LogHeader.UNKNOWN, LogHeader.UNKNOWN, level, step.type(), step.process());
        return new Line(quote(row), at(step.atMs()), header, false, message(step), null);
    }

    private Quote quote(int row) {
        return new Quote(name(), row, row + 1, text(row));
    }

    private static String message(SimulationStep step) {
        Component component = step.component();
        return component == null ? step.detail() : (component.shortName() + "  " + step.detail()).strip();
    }
}
