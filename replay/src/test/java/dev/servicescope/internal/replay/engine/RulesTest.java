package dev.servicescope.internal.replay.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.engine.Rules.Limit;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
    @ParameterizedTest
    @CsvSource({"10, 5000", "27, 5000", "28, 10000", "30, 10000", "31, 20000", "32, 20000", "33, 30000", "99, 30000"})
    void theMultiplierStretchesTheForegroundDeadlineOnTwoLevelsOnly(int api, long expected) {
        assertThat(Rules.of(api, Map.of("ro.hw_timeout_multiplier", "2")).get(Limit.START_FOREGROUND))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "soon", "-5", "1e9", "99999999999999999999"})
    void aSettingThatMakesNoSenseIsIgnored(String value) {
        assertThat(Rules.of(34, Map.of("service_restart_duration", value)).get(Limit.RESTART))
                .isEqualTo(1000);
    }

    @Test
    void aLowRamDeviceStartsOneBackgroundServiceAtATime() {
        Map<String, String> settings = Map.of("ro.config.low_ram", "true", "ro.config.max_starting_bg", "0");

        assertThat(Rules.of(28, settings).get(Limit.BACKGROUND_START_SLOTS)).isEqualTo(1);
    }

    @Test
    void bindFlagsAreNamedForTheirLevelAndUnknownBitsKept() {
        assertThat(BindFlag.names(0x10000821L, 32))
                .containsExactly("AUTO_CREATE", "WAIVE_PRIORITY", "VISIBLE", "0x800");
        assertThat(BindFlag.names(0x10000000L, 33)).containsExactly("TREAT_LIKE_VISIBLE_FOREGROUND_SERVICE");
        assertThat(BindFlag.names(0, 36)).isEmpty();
    }
}
