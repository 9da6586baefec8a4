package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.logcat.EventLabels;
import java.util.HashMap;
import java.util.Map;

/** Spots log lines that an earlier buffer, dump or file has already shown. */
final class Repeats {
    /** For each line, how often the stream that showed it most did so, and how often the current one has. */
    private final Map<Long, Sighting> sightings = new HashMap<>();

    private static final class Sighting {
        int most;
        int stream = -1;
        int inStream;
    }

    /** Equal lines within one stream are all kept. Another stream's copies are dropped, up to that number. */
    boolean seenBefore(Line line, LogHeader header, int stream) {
        Sighting sighting = sightings.computeIfAbsent(key(line, header), key -> new Sighting());
        if (sighting.stream != stream) {
            sighting.stream = stream;
            sighting.inStream = 0;
        }
        if (++sighting.inStream <= sighting.most) {
            return true;
        }
        sighting.most = sighting.inStream;
        return false;
    }

    /** Leaves out what formats print differently: the thread, parts of a millisecond, and indentation. */
    private static long key(Line line, LogHeader header) {
        long hash = (line.time().wallMicros() / 1_000 * 1_000_003 + header.pid()) * 1_000_003
                + header.tag().hashCode();
        String message = EventLabels.removed(header.tag(), line.message()).strip();
        for (int at = 0; at < message.length(); at++) {
            hash = (hash ^ message.charAt(at)) * 0x100000001b3L;
        }
        return hash;
    }
}
