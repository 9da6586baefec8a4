package dev.servicescope.internal.parser.reader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Device;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceFactsTest {
    @ParameterizedTest
    @CsvSource({
        "2.3.7/GRK39F,10",
        "4.0.4/IMM76,15",
        "4.4.2/KOT49H,19",
        "5.0/LRX21,21",
        "7.1.2/N2G47,25",
        "8.0.0/OPR1,26",
        "8.1.0/OPM1,27",
        "12/SP1A.210812,31",
        "12/SQ3A.220705,32",
        "Baklava/BP22,36",
        "17/CP2A,37",
        "Zeppole/ZP11,"
    })
    void aFingerprintGivesTheLevel(String build, Integer level) {
        DeviceClues facts = new DeviceClues();
        facts.read("Build fingerprint: 'example/aster/aster:" + build + "/1:user/release-keys'");
        assertThat(facts.device().apiLevel()).isEqualTo(level);
    }

    @Test
    void propertiesOutrankTheFingerprintAndAnUnknownZoneIsLeftOut() {
        DeviceClues facts = new DeviceClues();
        facts.read("Build: example/aster/aster:12/X/1:user/release-keys");
        facts.read("[ro.build.version.sdk]: [32]");
        facts.read("[ro.hw_timeout_multiplier]: [4]");
        facts.read("[persist.sys.timezone]: [Mars/Olympus]");
        assertThat(facts.device())
                .isEqualTo(new Device(
                        32,
                        32,
                        32,
                        "example/aster/aster:12/X/1:user/release-keys",
                        null,
                        Map.of("ro.hw_timeout_multiplier", "4")));
    }

    @ParameterizedTest
    @CsvSource({"-1d2h3m4s5ms,-93784005", "+10s829ms,10829", "0,0", "1.204s,1204", "--,", "3weeks,", "99999999999999d,"
    })
    void durationsAreReadInMilliseconds(String text, Long millis) {
        assertThat(Times.millis(text)).isEqualTo(millis);
    }
}
