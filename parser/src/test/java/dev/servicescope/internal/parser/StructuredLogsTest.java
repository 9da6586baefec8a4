package dev.servicescope.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.servicescope.internal.parser.capture.Line;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StructuredLogsTest {
    private static final Capture TEXT = Captures.read(MadeUpLog.eachLine("%7$d.689 %2$d %3$d %4$c %5$s: %6$s"));

    private static byte[] entry(int headerSize, int buffer, MadeUpLog.Entry entry, byte[] payload) {
        ByteBuffer bytes = ByteBuffer.allocate(headerSize + payload.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putShort((short) payload.length).putShort((short) (headerSize == 20 ? 0 : headerSize));
        bytes.putInt(entry.pid()).putInt(entry.tid());
        bytes.putInt((int) MadeUpLog.EPOCH_SECONDS + entry.second()).putInt(689_000_000);
        if (headerSize > 20) {
            bytes.putInt(buffer);
        }
        return bytes.position(headerSize).put(payload).array();
    }

    static byte[] binary(int headerSize) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        for (MadeUpLog.Entry entry : MadeUpLog.ENTRIES) {
            String payload = (char) "..VDIWE".indexOf(entry.level()) + entry.tag() + "\0" + entry.message() + "\0";
            log.writeBytes(entry(headerSize, 0, entry, Captures.utf8(payload)));
        }
        return log.toByteArray();
    }

    static String studioJson() {
        StringJoiner json = new StringJoiner(",\n", """
                {"metadata": {"device": {"physicalDevice": {"apiLevel": {"majorVersion": 34}}}},
                "logcatMessages": [
                """, "]}");
        for (MadeUpLog.Entry entry : MadeUpLog.ENTRIES) {
            json.add("""
                    {"header": {"logLevel": "%s", "pid": %d, "tid": %d, "processName": "com.shop", "tag": "%s",
                    "timestamp": {"seconds": %d, "nanos": 689000000}},
                    "message": "%s"}""".formatted(
                    Map.of('D', "DEBUG", 'I', "INFO", 'W', "WARN", 'E', "ERROR").get(entry.level()),
                    entry.pid(),
                    entry.tid(),
                    entry.tag(),
                    MadeUpLog.EPOCH_SECONDS + entry.second(),
                    new String(JsonStringEncoder.getInstance().quoteAsString(entry.message()))));
        }
        return json.toString();
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 24, 28})
    void binaryLogcatEqualsItsText(int headerSize) {
        Capture capture = Captures.read(binary(headerSize));

        Captures.assertSameEvidence(capture, TEXT);
        assertThat(capture.sources().get(0).format()).isEqualTo("logcat-binary");
        assertThat(capture.evidence().get(0).quote().line()).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 24, 28})
    void binaryEventsGetTheirNames(int headerSize) {
        ByteBuffer event = ByteBuffer.allocate(33).order(ByteOrder.LITTLE_ENDIAN);
        event.putInt(30035).put(new byte[] {3, 3, 0}).putInt(0);
        event.put((byte) 2)
                .putInt(8)
                .put(Captures.utf8("a.b/.Svc"))
                .put((byte) 1)
                .putLong(1000);

        Line line = Captures.lines(Captures.read(entry(headerSize, 2, MadeUpLog.ENTRIES.get(0), event.array())))
                .get(0);

        assertThat(line.header().tag()).isEqualTo("am_schedule_service_restart");
        assertThat(line.message()).isEqualTo("[0,a.b/.Svc,1000]");
    }

    @Test
    void aCutBinaryLogKeepsItsWholeEntries() {
        byte[] whole = binary(28);

        Capture capture = Captures.read(Arrays.copyOf(whole, whole.length - 10));

        assertThat(capture.evidence()).hasSize(TEXT.evidence().size() - 1);
        assertThat(capture.warnings()).anyMatch(warning -> warning.startsWith("a: truncated"));
    }

    @Test
    void studioJsonQuotesItsOwnLines() {
        Capture capture = Captures.read("\uFEFF" + studioJson());

        assertThat(Captures.times(capture)).isEqualTo(Captures.times(TEXT));
        assertThat(capture.device().apiLevel()).isEqualTo(34);
        assertThat(Captures.lines(capture).get(0).header().process()).isEqualTo("com.shop");
        List<String> file = studioJson().lines().toList();
        for (Line line : Captures.lines(capture)) {
            assertThat(file.get(line.quote().line() - 1)).contains(line.quote().text());
        }
    }

    @Test
    void cutStudioJsonKeepsItsWholeMessages() {
        Capture capture = Captures.read(studioJson().substring(0, studioJson().length() - 10));

        assertThat(capture.evidence()).hasSize(TEXT.evidence().size() - 1);
        assertThat(capture.warnings()).anyMatch(warning -> warning.startsWith("a: truncated"));
    }
}
