package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.EXECUTING;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_CREATE;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import org.junit.jupiter.api.Test;

class MappingTest {
    private static final String MAPPING = """
            # compiler: R8
            com.shop.Orders -> a.b:
            # {"id":"sourceFile","fileName":"Orders.kt"}
                int count -> a
                1:3:void com.shop.Cache.fill(int):41:43 -> c
                1:3:void load():12 -> c
                4:6:void save():20:22 -> c
            """;

    private static Finding sleepingIn(String frame, String mapping) {
        return log().with(new Diagnosis.Options(null, mapping.lines().toList()))
                .anr(EXECUTING)
                .dump(main("Sleeping", "java.lang.Thread.sleep", frame, IN_CREATE))
                .only();
    }

    @Test
    void inlinedFramesComeBack() {
        Finding finding = sleepingIn("a.b.c(SourceFile:2)", MAPPING);

        assertThat(finding.blame()).isEqualTo("com.shop.Cache.fill(Cache.java:42)");
        assertThat(finding.explanation().stack())
                .extracting(Explanation.ShownFrame::text)
                .contains("com.shop.Orders.load(Orders.kt:12)");
    }

    @Test
    void theLineTellsApartMethodsOfOneName() {
        assertThat(sleepingIn("a.b.c(SourceFile:6)", MAPPING).blame()).isEqualTo("com.shop.Orders.save(Orders.kt:22)");
    }

    @Test
    void withNoLineEveryCandidateIsNamed() {
        assertThat(sleepingIn("a.b.c(SourceFile)", MAPPING).blame()).isEqualTo("com.shop.Orders.load|save(Orders.kt)");
    }

    @Test
    void theEvidenceStaysAsTheFileHasIt() {
        assertThat(sleepingIn("a.b.c(SourceFile:6)", MAPPING).evidence())
                .anyMatch(cited -> cited.quote().text().contains("a.b.c(SourceFile:6)"));
    }

    @Test
    void anObfuscatedStackAsksForTheMapping() {
        assertThat(sleepingIn("a.b.c(SourceFile:6)", "").missing()).anyMatch(advice -> advice.contains("--mapping"));
    }

    @Test
    void aFileThatIsNoMappingIsRefusedAtItsFirstBadLine() {
        assertThatThrownBy(() -> sleepingIn("a.b.c", "com.shop.Orders -> a.b:\n-keep class com.shop.**"))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageContaining("line 2 is not part of an R8 or ProGuard mapping");
    }
}
