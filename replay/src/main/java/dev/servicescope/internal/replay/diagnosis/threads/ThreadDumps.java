package dev.servicescope.internal.replay.diagnosis.threads;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The thread dumps of a capture, in order of time. Safe to use from any thread. */
public final class ThreadDumps {
    /** Indexes: among the dumps, the dump's processes and the process's threads. */
    public record Place(int dump, int process, int thread) {}

    private record Start(Place place, int lastRow) {}

    private final List<ThreadDump> dumps = new ArrayList<>();
    private final Map<String, NavigableMap<Integer, Start>> threadsBySource = new HashMap<>();

    public ThreadDumps(List<Evidence> evidence) {
        for (Evidence each : evidence) {
            if (each instanceof AnrReport anr && anr.stacks() != null) {
                add(anr.process() == null ? "ANR" : "ANR in " + anr.process(), anr.stacks());
            } else if (each instanceof StackSnapshot alone) {
                add("Dump with no ANR", alone);
            }
        }
    }

    private void add(String title, StackSnapshot snapshot) {
        if (snapshot.processes().stream().allMatch(process -> process.threads().isEmpty())) {
            return;
        }
        for (int process = 0; process < snapshot.processes().size(); process++) {
            List<ThreadStack> threads = snapshot.processes().get(process).threads();
            for (int thread = 0; thread < threads.size(); thread++) {
                Quote header = threads.get(thread).quote();
                List<Frame> frames = threads.get(thread).frames();
                Quote last = frames.isEmpty()
                        ? header
                        : frames.get(frames.size() - 1).quote();
                threadsBySource
                        .computeIfAbsent(header.source(), source -> new TreeMap<>())
                        .putIfAbsent(header.row(), new Start(new Place(dumps.size(), process, thread), last.row()));
            }
        }
        dumps.add(new ThreadDump(title, snapshot));
    }

    public List<ThreadDump> all() {
        return Collections.unmodifiableList(dumps);
    }

    /** The thread whose stack a finding shows; null where that stack is from no dump. */
    public @Nullable Place threadOf(Finding finding) {
        Explanation explanation = finding.explanation();
        return Stream.concat(
                        explanation.waitChain().stream().map(Explanation.Wait::quote),
                        explanation.stack().stream().map(Explanation.ShownFrame::quote))
                .findFirst()
                .map(this::threadWith)
                .orElse(null);
    }

    private @Nullable Place threadWith(Quote line) {
        NavigableMap<Integer, Start> threads = threadsBySource.get(line.source());
        Map.Entry<Integer, Start> above = threads == null || line.row() < 0 ? null : threads.floorEntry(line.row());
        return above != null && line.row() <= above.getValue().lastRow()
                ? above.getValue().place()
                : null;
    }
}
