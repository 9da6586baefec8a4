package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.app.Build;
import dev.servicescope.internal.parser.app.BuildFiles;
import dev.servicescope.internal.parser.app.OtherBuild;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.evidence.AppSign;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A capture that came with an app or a mapping file. */
record CaptureWithBuild(Capture logs, Build build, List<String> warnings) implements Capture {
    static Capture of(Capture logs, BuildFiles files) {
        List<String> warnings = new ArrayList<>(logs.warnings());
        Build build = files.read(warnings);
        if (build.app() != null) {
            warnings.addAll(OtherBuild.signs(build.app(), logs.sources(), logs.evidence()));
        }
        return new CaptureWithBuild(logs, build, List.copyOf(warnings));
    }

    @Override
    public List<Unread> unread() {
        return logs.unread();
    }

    @Override
    public List<Source> sources() {
        return logs.sources();
    }

    @Override
    public List<Evidence> evidence() {
        return logs.evidence();
    }

    @Override
    public Device device() {
        return logs.device();
    }

    @Override
    public Clock clock() {
        return logs.clock();
    }

    @Override
    public List<Line> linesOf(int pid, Moment from, Moment to, int limit) {
        return logs.linesOf(pid, from, to, limit);
    }

    @Override
    public List<AppSign> signsBy(Set<Integer> writers) {
        return logs.signsBy(writers);
    }

    @Override
    public void close() {
        logs.close();
    }
}
