package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.history.History;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only the replay knows of a line: whose process wrote it, and which services it concerns. */
public interface Attribution {
    /** For a query that asks for neither, so that no replay is needed. */
    Attribution NONE = new Attribution() {
        @Override
        public @Nullable String process(LogHeader header, Moment time) {
            return header.process();
        }

        @Override
        public List<String> services(Quote line) {
            return List.of();
        }
    };

    static Attribution of(Capture capture, History history) {
        return new ReplayedAttribution(capture, history);
    }

    @Nullable
    String process(LogHeader header, Moment time);

    List<String> services(Quote line);
}
