package dev.servicescope.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskSharesTest {
    private static final StoredCapture SMALL = new StoredCapture("crash.txt", true, 4_000);
    private static final StoredCapture LARGE = new StoredCapture("log.txt", true, 800 << 20);
    private static final StoredCapture LARGE_PACKED = new StoredCapture("report.ZIP", true, 100 << 20);

    @Test
    void largeFilesGoToDifferentTasksAndSmallOnesFillTheRest() {
        List<StoredCapture> captures = new ArrayList<>(List.of(LARGE, LARGE, LARGE_PACKED));
        captures.addAll(Collections.nCopies(700, SMALL));

        assertThat(TaskShares.of(captures, 4))
                .containsExactlyInAnyOrder(
                        List.of(LARGE), List.of(LARGE), List.of(LARGE_PACKED), Collections.nCopies(700, SMALL));
    }

    @Test
    void thereIsATaskForEachCoreAndMoreForMuchWorkButNoneWithout() {
        assertThat(TaskShares.count(List.of(SMALL), 16)).isEqualTo(16);
        assertThat(TaskShares.count(Collections.nCopies(1_000, LARGE), 16)).isEqualTo(98);
        assertThat(TaskShares.of(List.of(SMALL, LARGE), 16)).containsExactly(List.of(LARGE), List.of(SMALL));
    }
}
