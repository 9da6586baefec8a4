package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.finding.OtherFailure;
import dev.servicescope.internal.report.layout.Page.Tone;
import dev.servicescope.internal.report.text.Spelling;
import java.util.List;
import java.util.Objects;

/** Lists the crashes that are no finding, briefly. */
public final class OtherFailuresLayout {
    private static final int SHOWN = 10;

    private OtherFailuresLayout() {}

    static String tally(List<OtherFailure> failures, boolean besideFindings) {
        int count = failures.stream().mapToInt(OtherFailure::count).sum();
        return count + (besideFindings ? " other" : "") + (count == 1 ? " crash" : " crashes");
    }

    static void write(List<OtherFailure> failures, Page page) {
        if (failures.isEmpty()) {
            return;
        }
        page.heading("Other crashes", Tone.WARNING);
        page.rows(failures.stream()
                .limit(SHOWN)
                .map(failure -> new Page.Row(Ids.of(failure.type()), line(failure), Tone.WARNING))
                .toList());
        if (failures.size() > SHOWN) {
            page.paragraph("--json lists " + (failures.size() - SHOWN) + " more.", Tone.FAINT);
        }
    }

    public static String line(OtherFailure failure) {
        String time = failure.time().text();
        boolean ended = failure.message() != null && failure.message().matches("(?s).*[.!?]");
        return Objects.requireNonNullElse(failure.process(), "An unnamed process")
                + (failure.count() == 1 ? "" : ", " + failure.count() + " times")
                + (time == null ? "" : (failure.count() == 1 ? " at " : " from ") + time)
                + (failure.message() == null || failure.message().isEmpty() ? "" : ": " + failure.message())
                + (failure.blame() == null ? "" : (ended ? " In " : ", in ") + failure.blame())
                + " (" + Spelling.place(failure.quote()) + ")";
    }
}
