package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class SqlCommandTest {
    private static final String TRACE = Run.sample("service-anr.pftrace");

    @Test
    void printsCsvWithAHeaderRow() {
        Run run = Run.of(
                "sql",
                "SELECT count(*) AS n, NULL AS a, '' AS b, -1.5 AS c, x'0aff' AS d FROM slice WHERE name GLOB 'serviceCreate*'",
                TRACE);

        assertThat(run.out().lines()).containsExactly("n,a,b,c,d", "1,,\"\",-1.5,0aff");
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
    }

    @Test
    void textStaysText() {
        Run run = Run.of("sql", "SELECT 'a,\"b\"' AS a, '=1+1' AS b, char(27) || '[2J' AS c", TRACE);

        assertThat(run.out().lines()).containsExactly("a,b,c", "\"a,\"\"b\"\"\",'=1+1,\\u001b[2J");
    }

    @Test
    void printsJson() throws IOException {
        Run run =
                Run.of("sql", "--json", "SELECT pid, name, '=1' AS a, NULL AS b FROM process WHERE pid = 4321", TRACE);

        assertThat(run.json())
                .hasToString("{\"columns\":[\"pid\",\"name\",\"a\",\"b\"],\"rows\":[[4321,\"com.shop\",\"=1\",null]]}");
    }

    @Test
    void aStatementWithoutRowsPrintsAWholeDocument() throws IOException {
        assertThat(Run.of("sql", "--json", "SELECT 1 AS a WHERE 0", TRACE).json())
                .hasToString("{\"columns\":[\"a\"],\"rows\":[]}");
    }

    @Test
    void redactMasksCellsAndHeadings() throws IOException {
        String query = "SELECT 'to ann@example.com' AS \"ann@example.com\", 'password=hush' AS b, name"
                + " FROM process WHERE pid = 4321";

        assertThat(Run.of("sql", "--redact", query, TRACE).out().lines())
                .containsExactly("<email-1>,b,name", "to <email-1>,password=<token-1>,com.shop");
        assertThat(Run.of("sql", "--redact", "--json", query, TRACE).json())
                .hasToString("{\"columns\":[\"<email-1>\",\"b\",\"name\"],"
                        + "\"rows\":[[\"to <email-1>\",\"password=<token-1>\",\"com.shop\"]]}");
    }

    @Test
    void redactMasksTheProcessorsErrors() {
        Run run = Run.of("sql", "--redact", "SELECT 'ann@example.com' FROM nowhere", TRACE);

        assertThat(run.err()).contains("no such table: nowhere", "<email-1>").doesNotContain("ann@");
    }

    @Test
    void aWrongQueryIsBadUsage() {
        Run run = Run.of("sql", "--json", "SELECT * FROM nowhere", TRACE);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("no such table: nowhere");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aMissingOrEmptyTraceIsUnusable() {
        assertThat(Run.of("sql", "SELECT 1", "absent.pftrace"))
                .isEqualTo(new Run(2, "", "servicescope: absent.pftrace: no such file" + System.lineSeparator()));
        assertThat(Run.withInput("", "sql", "SELECT 1", "-").err()).contains("the trace is empty");
    }
}
