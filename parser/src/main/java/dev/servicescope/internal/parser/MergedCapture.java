package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.container.Storage;
import dev.servicescope.internal.parser.evidence.AppSign;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.message.AppSigns;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The sources of one device, read and merged. */
record MergedCapture(
        List<Source> sources,
        List<Evidence> evidence,
        Device device,
        Clock clock,
        List<String> warnings,
        List<Unread> unread,
        LogIndex index,
        Storage storage)
        implements Capture {
    @Override
    public List<Line> linesOf(int pid, Moment from, Moment to, int limit) {
        return index.linesOf(pid, from, to, limit);
    }

    @Override
    public List<AppSign> signsBy(Set<Integer> writers) {
        return index.linesBy(writers, line -> AppSigns.in(line) != null).stream()
                .map(AppSigns::in)
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public void close() {
        storage.close();
    }
}
