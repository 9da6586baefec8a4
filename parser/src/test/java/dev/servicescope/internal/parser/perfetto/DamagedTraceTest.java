package dev.servicescope.internal.parser.perfetto;

import static dev.servicescope.internal.parser.perfetto.LogClock.all;
import static dev.servicescope.internal.parser.perfetto.LogClock.alone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.parser.perfetto.fixture.Incidents;
import dev.servicescope.internal.parser.perfetto.fixture.Message;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class DamagedTraceTest {
    private static final byte[] WHOLE = Incidents.sample();
    private static final byte[] ZSTD_PACKET = new Message()
            .add(1, new Message().add(133, new byte[] {0x28, (byte) 0xb5, 0x2f, (byte) 0xfd, 0}))
            .bytes();

    private static byte[] joined(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    private static byte[] gzipped(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static void assertReadWithWarning(byte[] bytes, String warning) {
        PlacedTrace trace = alone(bytes);
        assertThat(trace.warnings())
                .singleElement()
                .asString()
                .startsWith("t.pftrace: ")
                .contains(warning);
        assertThat(all(TraceEvidence.Callback.class, trace)).hasSize(2);
    }

    private static void assertRefused(byte[] bytes, String reason) {
        assertThatThrownBy(() -> alone(bytes))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aGzippedTraceReadsLikeAPlainOne() throws IOException {
        PlacedTrace trace = alone(gzipped(WHOLE));

        assertThat(trace.warnings()).isEmpty();
        assertThat(trace.evidence()).isNotEmpty().isEqualTo(alone(WHOLE).evidence());
    }

    @Test
    void aCutTraceKeepsItsWholePackets() {
        assertReadWithWarning(Arrays.copyOf(WHOLE, WHOLE.length - 30), "cut short");
    }

    @Test
    void aCutGzipKeepsWhatItHolds() throws IOException {
        byte[] packed = gzipped(WHOLE);
        assertReadWithWarning(Arrays.copyOf(packed, packed.length - 6), "compressed file is cut short");
    }

    @Test
    void damageKeepsWhatPrecedesIt() {
        assertReadWithWarning(joined(WHOLE, new byte[100]), "damaged after " + WHOLE.length + " bytes");
    }

    @Test
    void zstdPacketsAreCounted() {
        assertReadWithWarning(joined(WHOLE, ZSTD_PACKET), "zstd-compressed packets (1)");
    }

    @Test
    void aTraceWithNothingToReadIsRefused() {
        assertRefused(new byte[0], "the trace is empty");
        assertRefused(ZSTD_PACKET, "zstd-compressed packets");
        assertRefused(new byte[] {0x28, (byte) 0xb5, 0x2f, (byte) 0xfd, 0, 0}, "zstd -d");
        assertRefused(Arrays.copyOf(WHOLE, 70), "no events can be read: the trace is cut short");
        assertRefused("Dear diary,\n".getBytes(StandardCharsets.UTF_8), "cannot read it");
    }

    @Test
    void aTraceOfOtherCategoriesSaysWhatToRecord() {
        Incidents incident = new Incidents();
        incident.main.slice(1, 2, "Choreographer#doFrame");

        assertThat(alone(incident.bytes()).warnings())
                .singleElement()
                .asString()
                .contains("category 'am'");
    }
}
