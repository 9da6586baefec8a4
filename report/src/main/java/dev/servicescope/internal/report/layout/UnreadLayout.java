package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.report.layout.Page.Tone;
import java.util.List;

/** Lays out the text that was not understood. It stands at the top of a report, in place of any all-clear. */
final class UnreadLayout {
    private UnreadLayout() {}

    static String title(List<Unread> unread) {
        return unread.stream().anyMatch(Unread::failure)
                ? "Cannot tell: a failure is mentioned in text that was not understood"
                : "Cannot tell: part of the capture was not understood";
    }

    static void write(List<Unread> unread, Page page) {
        if (unread.isEmpty()) {
            return;
        }
        unread.forEach(each -> page.paragraph(each.why(), Tone.WARNING));
        page.paragraph(
                "Give the text as the device wrote it, with nothing filtered out: 'adb logcat -b all -d > log.txt', "
                        + "or 'adb bugreport'.",
                Tone.PLAIN);
    }
}
