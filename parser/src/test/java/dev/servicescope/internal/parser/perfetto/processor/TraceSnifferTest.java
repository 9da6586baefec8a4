package dev.servicescope.internal.parser.perfetto.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.perfetto.fixture.Incidents;
import dev.servicescope.internal.parser.perfetto.fixture.Message;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceSnifferTest {
    private static String format(byte[] head) {
        return TraceSniffer.format(head, head.length);
    }

    @Test
    void knowsATraceFromAnyHeadThatHoldsItsFirstPacket() {
        byte[] trace = Incidents.sample();
        for (int length = 64; length <= trace.length; length++) {
            assertThat(TraceSniffer.format(trace, length)).isEqualTo("perfetto");
        }
    }

    @Test
    void knowsACompressedPacketThatIsLongerThanTheHead() {
        byte[] trace =
                new Message().add(1, new Message().add(50, new byte[9_000])).bytes();

        assertThat(TraceSniffer.format(trace, 4_096)).isEqualTo("perfetto");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# tracer: nop\n",
                "TRACE:\n# tracer: nop\n",
                "capturing trace... done\nTRACE:\n",
                "capturing trace... done\r\nTRACE:\r\n",
                "<!DOCTYPE html>\n<html><head><title>Android System Trace</title>"
            })
    void knowsSystrace(String text) {
        assertThat(format(text.getBytes(StandardCharsets.UTF_8))).isEqualTo("systrace");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\n",
                "\n\n----- pid 1 at 2024-03-05 10:00:00 -----\n",
                "a log\n# tracer: nop\n",
                "TRACE:\n\tat a.B.c(B.java:1)\n"
            })
    void leavesOtherTextAlone(String text) {
        assertThat(format(text.getBytes(StandardCharsets.UTF_8))).isNull();
    }

    @Test
    void leavesOtherProtobufFilesAlone() {
        Message entry = new Message().add(1, "com.shop").add(2, 7);

        assertThat(format(
                        new Message().add(1, entry).add(1, entry).add(1, entry).bytes()))
                .isNull();
    }

    @Test
    void takesNoRandomBytesForATrace() {
        Random random = new Random(6);
        for (int i = 0; i < 5_000; i++) {
            byte[] head = new byte[1 + random.nextInt(300)];
            random.nextBytes(head);
            head[0] = 0x0A;
            assertThat(format(head)).isNull();
        }
    }
}
