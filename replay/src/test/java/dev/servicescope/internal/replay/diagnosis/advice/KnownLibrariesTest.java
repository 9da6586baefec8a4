package dev.servicescope.internal.replay.diagnosis.advice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.diagnosis.advice.LibraryNote.Topic;
import org.junit.jupiter.api.Test;

class KnownLibrariesTest {
    @Test
    void everyRowIsWholeAndNoEarlierRowHidesIt() {
        assertThat(KnownLibraries.NOTES).isNotEmpty().allSatisfy(note -> {
            assertThat(note.library()).isNotBlank();
            assertThat(note.advice()).endsWith(".");
            assertThat(note.source()).startsWith("https://");
            for (String prefix : note.classes()) {
                assertThat(KnownLibraries.find(note.topic(), new Component("com.shop", prefix), null))
                        .isSameAs(note);
            }
        });
    }

    @Test
    void theAppsOwnServiceHasNoRow() {
        assertThat(KnownLibraries.find(Topic.TIME_LIMIT, new Component("com.shop", "com.shop.Sync"), null))
                .isNull();
    }
}
