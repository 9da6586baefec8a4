package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Heading;
import dev.servicescope.internal.parser.capture.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source's headings, and the dumpsys command that wrote each of its rows. */
public record SourceOutline(Source source, List<Heading> headings) {
    static SourceOutline of(Source source) {
        return new SourceOutline(source, source.headings());
    }

    @Nullable
    String dumpsysAt(int row) {
        int above = BinarySearch.countWhile(
                headings.size(), index -> headings.get(index).row() <= row);
        Heading heading = above == 0 ? null : headings.get(above - 1);
        String command = heading == null || row >= heading.row() + heading.lines() ? null : heading.command();
        return command != null && command.startsWith("dumpsys ") ? command : null;
    }
}
