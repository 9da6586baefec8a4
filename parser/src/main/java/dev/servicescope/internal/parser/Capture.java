package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.app.Build;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.evidence.AppSign;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.util.List;
import java.util.Set;

/** Everything read from the files of one device, merged by time. */
public interface Capture extends AutoCloseable {
    List<Source> sources();

    /** In order of happening, with lines that appear twice counted once. */
    List<Evidence> evidence();

    Device device();

    Clock clock();

    /** The app and the mapping file that were among the inputs. */
    default Build build() {
        return Build.NONE;
    }

    /** What was damaged, cut, guessed or skipped, in words for the user. */
    List<String> warnings();

    /** While this is not empty, no findings do not mean no failure. Each item is among the warnings too. */
    List<Unread> unread();

    /** The first {@code limit} log lines that a process wrote between two moments, in time order. */
    List<Line> linesOf(int pid, Moment from, Moment to, int limit);

    /** The signs that these processes logged, in time order. This reads all their lines, so it is slow on a large log. */
    List<AppSign> signsBy(Set<Integer> writers);

    /** Releases the files. Lines cannot be read afterwards; evidence stays valid. */
    @Override
    void close();
}
