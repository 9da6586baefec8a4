package dev.servicescope.internal.report.html;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ServiceEvent;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.replay.ranking.FindingGroup;
import dev.servicescope.internal.report.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Draws the services' lives around the findings as SVG: one lane a component, one flag a finding. */
final class TimelinePicture {
    private static final int MOST_LANES = 30;
    private static final int MOST_MARKS = 3_000;
    private static final int LANE_HEIGHT = 20;
    private static final int TOP = 22;
    private static final double LEFT = 250;
    private static final double RIGHT = 990;
    private static final long MARGIN_MS = 60_000;

    private final Markup svg;
    private final Moment from;
    private final Moment to;
    private int marks;

    private TimelinePicture(Markup svg, Moment from, Moment to) {
        this.svg = svg;
        this.from = from;
        this.to = to;
    }

    static void draw(History history, List<FindingGroup> groups, Markup svg) {
        List<Moment> events = history.events().stream()
                .map(ServiceEvent::time)
                .filter(Moment::timed)
                .toList();
        if (events.isEmpty()) {
            return;
        }
        Moment from = events.get(0).plusMillis(-1_000);
        Moment to = events.get(events.size() - 1).plusMillis(1_000);
        // An ANR file of weeks ago must not squeeze the picture, so only findings near the events set its range.
        List<Moment> flags = new ArrayList<>();
        for (FindingGroup group : groups) {
            Moment time = group.example().time();
            if (time.timed() && time.compareTo(from) >= 0 && time.compareTo(to.plusMillis(MARGIN_MS)) <= 0) {
                flags.add(time);
            }
        }
        if (!flags.isEmpty()) {
            Moment last = Collections.max(flags);
            from = Collections.max(List.of(from, Collections.min(flags).plusMillis(-MARGIN_MS)));
            to = Collections.max(
                    List.of(last.plusMillis(1_000), Collections.min(List.of(to, last.plusMillis(MARGIN_MS)))));
        }
        new TimelinePicture(svg, from, to).draw(history, groups);
    }

    private void draw(History history, List<FindingGroup> groups) {
        Map<String, List<ServiceLife>> lanes = lanes(history, groups);
        int shown = Math.min(lanes.size(), MOST_LANES);
        int bottom = TOP + shown * LANE_HEIGHT;
        svg.tag("<h3>Timeline</h3>\n<svg viewBox=\"0 0 1000 %s\" role=\"img\" aria-label=\"Timeline\">\n", bottom + 20);
        axis(bottom);
        int y = TOP + LANE_HEIGHT / 2;
        for (List<ServiceLife> lives : List.copyOf(lanes.values()).subList(0, shown)) {
            lane(lives, y);
            y += LANE_HEIGHT;
        }
        for (int i = 0; i < groups.size(); i++) {
            for (Finding finding : groups.get(i).repeats()) {
                flag(finding, i + 1, bottom);
            }
        }
        svg.tag("</svg>\n<p class=\"faint\">");
        svg.text("Thick bar: in a process. Thin green bar: in the foreground. Pale and dashed: inferred. "
                + "Ticks: events. Numbered lines: findings."
                + (lanes.size() > shown
                        ? " Not drawn: " + Spelling.count(lanes.size() - shown, "more service") + "."
                        : "")
                + (marks > MOST_MARKS ? " Only the first " + MOST_MARKS + " marks are drawn." : ""));
        svg.tag("</p>\n");
    }

    /** The services that findings name come first, then those with events in the range, then the rest. */
    private Map<String, List<ServiceLife>> lanes(History history, List<FindingGroup> groups) {
        Set<@Nullable Component> named = new HashSet<>();
        groups.forEach(group -> named.add(group.example().component()));
        return history.services().stream()
                .filter(life -> overlaps(life.from(), life.to()))
                .sorted(Comparator.comparing((ServiceLife life) -> !named.contains(life.component()))
                        .thenComparing(life -> life.events().stream().noneMatch(event -> within(event.time()))))
                .collect(Collectors.groupingBy(ServiceLife::displayName, LinkedHashMap::new, Collectors.toList()));
    }

    private void axis(int bottom) {
        for (int i = 0; i <= 4; i++) {
            Moment time = from.plusMicros((to.micros() - from.micros()) / 4 * i);
            svg.tag("<line class=\"grid\" x1=\"%.1f\" x2=\"%1$.1f\" y1=\"%s\" y2=\"%s\"/>", x(time), TOP, bottom);
            svg.tag(
                    "<text class=\"faint\" x=\"%.1f\" y=\"%s\" text-anchor=\"%s\">",
                    x(time), bottom + 14, i == 4 ? "end" : "middle");
            svg.text(i == 0 ? Spelling.time(time) : Spelling.timeNear(time, from))
                    .tag("</text>\n");
        }
    }

    private void lane(List<ServiceLife> lives, int y) {
        ServiceLife first = lives.get(0);
        svg.tag("<text x=\"%.1f\" y=\"%s\" text-anchor=\"end\">", LEFT - 10, y + 4);
        svg.text(
                first.component() == null
                        ? first.displayName()
                        : first.component().simpleName());
        svg.tag("<title>").text(first.displayName()).tag("</title></text>\n");
        for (ServiceLife life : lives) {
            if (hasRoom()) {
                svg.tag(
                        "<line class=\"life\" x1=\"%.1f\" x2=\"%.1f\" y1=\"%s\" y2=\"%3$s\"/>\n",
                        x(life.from()), x(life.to()), y);
            }
            life.spans().forEach(span -> span(span, y));
            for (ServiceEvent event : life.events()) {
                if (within(event.time()) && hasRoom()) {
                    svg.tag(
                            "<line class=\"tick\" x1=\"%.1f\" x2=\"%1$.1f\" y1=\"%s\" y2=\"%s\"><title>",
                            x(event.time()), y - 7, y + 7);
                    svg.text(Spelling.time(event.time()) + " " + event.why()).tag("</title></line>\n");
                }
            }
        }
    }

    private void span(ServiceLife.Span span, int y) {
        boolean running = span.kind() == ServiceLife.SpanKind.RUNNING;
        if ((running || span.kind() == ServiceLife.SpanKind.FOREGROUND)
                && overlaps(span.from(), span.to())
                && hasRoom()) {
            svg.tag(
                    "<rect class=\"%s %s\" x=\"%.1f\" width=\"%.1f\" y=\"%s\" height=\"%s\"/>\n",
                    Ids.of(span.kind()),
                    Ids.of(span.basis()),
                    x(span.from()),
                    Math.max(1, x(span.to()) - x(span.from())),
                    running ? y - 4 : y - 9,
                    running ? 8 : 3);
        }
    }

    private void flag(Finding finding, int number, int bottom) {
        if (within(finding.time())) {
            double x = x(finding.time());
            svg.tag("<line class=\"flag\" x1=\"%.1f\" x2=\"%1$.1f\" y1=\"%s\" y2=\"%s\"/>", x, TOP - 6, bottom);
            svg.tag(
                    "<text class=\"error\" x=\"%.1f\" y=\"%s\" text-anchor=\"middle\">%s</text>\n",
                    x, TOP - 10, number);
        }
    }

    private boolean hasRoom() {
        return ++marks <= MOST_MARKS;
    }

    private boolean within(Moment time) {
        return time.timed() && overlaps(time, time);
    }

    private boolean overlaps(Moment start, @Nullable Moment end) {
        return start.compareTo(to) <= 0 && (end == null || end.compareTo(from) >= 0);
    }

    private double x(@Nullable Moment time) {
        double share = time == null ? 1 : (time.micros() - from.micros()) / (double) (to.micros() - from.micros());
        return LEFT + (RIGHT - LEFT) * Math.max(0, Math.min(1, share));
    }
}
