package dev.servicescope.internal.parser.perfetto.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.servicescope.internal.parser.perfetto.fixture.Incidents;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceProcessorTest {
    private static final String ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) ";

    private static TraceProcessor load(long memoryCap, byte[] trace) throws IOException {
        Transport transport = new EmbeddedTransport(CompiledProcessor.await(text -> {}), memoryCap);
        return TraceProcessor.load(transport, new ByteArrayInputStream(trace), false, text -> {});
    }

    private static TraceProcessor sample() throws IOException {
        return load(EmbeddedTransport.MEMORY_CAP, Incidents.sample());
    }

    @Test
    void returnsEveryTypeOfCellAcrossManyBatches() throws IOException {
        try (TraceProcessor trace = sample()) {
            List<Row> rows =
                    trace.select(ENDLESS + "SELECT -i, i / 2.0, 'é' || i, NULL, x'00ff', '' FROM n LIMIT 40000");

            assertThat(rows).hasSize(40_000);
            assertThat(rows.get(39_999).cells())
                    .containsExactly(-40_000L, 20_000.0, "é40000", null, new byte[] {0, -1}, "");
        }
    }

    @Test
    void hasTheStandardLibraryAndDates() throws IOException {
        try (TraceProcessor trace = sample()) {
            assertThat(trace.select(
                                    "INCLUDE PERFETTO MODULE android.anrs; SELECT process_name, anr_type FROM android_anrs")
                            .get(0)
                            .cells())
                    .containsExactly("com.shop", "EXECUTING_SERVICE");
            assertThat(trace.select("SELECT abs_time_str(trace_start())").get(0).text(0))
                    .isEqualTo("2024-03-05T09:00:00.049000000");
        }
    }

    @Test
    void answersAgainAfterAWrongQuery() throws IOException {
        try (TraceProcessor trace = sample()) {
            assertThatThrownBy(() -> trace.select("SELECT * FROM nowhere"))
                    .hasMessageContaining("no such table: nowhere");
            assertThat(trace.select("SELECT 7").get(0).number(0)).isEqualTo(7);
        }
    }

    @Test
    void reachesNoFile(@TempDir Path folder) throws IOException {
        try (TraceProcessor trace = sample()) {
            assertThatThrownBy(
                            () -> trace.select("ATTACH '" + folder.resolve("out.db") + "' AS o; CREATE TABLE o.t(a)"))
                    .isInstanceOf(TraceProcessorException.class);
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void endsARunawayQueryAndNoOtherTrace() throws IOException {
        try (TraceProcessor runaway = sample();
                TraceProcessor other = sample()) {
            assertThatThrownBy(
                            () -> runaway.query(ENDLESS + "SELECT count(*) FROM n", Duration.ofSeconds(1), row -> {}))
                    .hasMessage("the trace processor did not finish within 1 s");
            assertThatThrownBy(() -> runaway.select("SELECT 1")).hasMessageContaining("has stopped");
            assertThat(other.select("SELECT 1")).hasSize(1);
        }
    }

    @Test
    void passesOnTheFailureOfWhoeverTakesTheRows() throws IOException {
        RuntimeException closedPipe = new IllegalStateException("closed pipe");
        try (TraceProcessor trace = sample()) {
            assertThatThrownBy(() -> trace.each(ENDLESS + "SELECT i FROM n", row -> {
                        throw closedPipe;
                    }))
                    .isSameAs(closedPipe);
        }
    }

    @Test
    void endsAQueryPastTheMemoryCap() throws IOException {
        try (TraceProcessor trace = load(96L << 20, Incidents.sample())) {
            assertThatThrownBy(() -> trace.select("SELECT length(randomblob(200000000))"))
                    .hasMessageContaining("needs more than its 96 MiB");
        }
    }

    @Test
    void refusesATracePastTheMemoryCap() {
        Incidents incident = new Incidents();
        for (int i = 0; i < 50_000; i++) {
            incident.main.slice(i, i + 0.5, i + "x".repeat(900));
        }
        assertThatThrownBy(() -> load(64L << 20, incident.bytes()))
                .isInstanceOf(TraceProcessorException.class)
                .hasMessageContaining("needs more than its 64 MiB")
                .hasMessageContaining("--trace-processor");
    }
}
